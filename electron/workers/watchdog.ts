import { createContext, Script } from 'node:vm';
import { Failure } from '../../shared/failure';
import { codeOf } from '../files/failure';

export const timeLimit = 1000;

export class TooSlow extends Failure {}

// V8 ends a script that passes its timeout wherever it is: in a regex, in WebAssembly, past any catch.
const context = createContext({}) as { work?: () => unknown };
const runWork = new Script('work()');

/** Runs synchronous work that a user's schema, pattern or script could make endless. Throws TooSlow. */
export function guarded<T>(work: () => T, milliseconds = timeLimit): T {
  context.work = work;
  try {
    return runWork.runInContext(context, { timeout: Math.ceil(milliseconds), displayErrors: false }) as T;
  } catch (error) {
    if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new TooSlow(
      `It ran past the time limit of ${Math.round(milliseconds / 1000)} s, as a pattern that backtracks can make it.`,
    );
  } finally {
    context.work = undefined;
  }
}
