import { z } from 'zod';
import { call } from './call';

export interface DevicesState {
  /** Whether the workspace has a file of devices. */
  isDescribed: boolean;
  /** How many are running. */
  running: number;
}

export const devicesCalls = {
  state: call(z.void()).returns<DevicesState>(),
  /** Reads their file anew. They only ever connect to the app's own sandbox. */
  start: call(z.void()).returns(),
  stop: call(z.void()).returns(),
};

export interface DevicesEvents {
  'devices.changed': DevicesState;
}
