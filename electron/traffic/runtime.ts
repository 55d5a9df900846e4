import { createRuntime, type Runtime } from '../runtime/runtime';
import type { TrafficJobs } from './worker';

export type TrafficRuntime = Runtime<TrafficJobs>;

export const createTrafficRuntime = (): TrafficRuntime => createRuntime<TrafficJobs>('traffic.js');
