import { Failure } from '../failure';
import type { ScriptPlace } from './trace';

/** A script could not be loaded or run, and the line is known. */
export class ScriptFault extends Failure {
  constructor(
    message: string,
    readonly place: ScriptPlace,
  ) {
    super(message);
  }
}

/** The line that a compiler's or script's Failure names, if it does. */
export const lineOf = (error: unknown): number | undefined =>
  error instanceof Failure && 'line' in error && typeof error.line === 'number' ? error.line : undefined;
