import { z } from 'zod';
import type { Problem } from '../problem';
import { call } from './call';

export const engineCalls = {
  /** The checks that compile users' schemas and scripts. The window runs the others itself. */
  checkSources: call(z.void()).returns<Problem[]>(),
};

export interface EngineEvents {
  'engine.replayProgress': { bytes: number };
}
