import { createContext, Script } from 'node:vm';
import { blaming } from '../../shared/engine/validation';
import { Failure } from '../../shared/failure';
import { codeOf } from '../files/failure';
import { limitOf } from './limits';

/** In milliseconds. */
export const timeLimit = (): number => 1000 * limitOf('messageSeconds');

/** A pattern that needs longer than this for one text is to blame for a time-out. */
const patternLimit = 250;

export class TooSlow extends Failure {
  constructor(
    milliseconds: number,
    /** The pattern that is to blame, if one is. */
    readonly pattern?: string,
  ) {
    super(`It ran past the time limit of ${Math.round(milliseconds / 1000)} s${blaming(pattern)}.`);
  }
}

export interface Matcher {
  test(text: string): boolean;
  toString(): string;
}

// A stop skips every `finally`, so these stay set if it came during a match.
let matching: { pattern: string; regex: RegExp } | undefined;
let matchedText = '';

/** A user's pattern, which a time-out can then name. */
export function watched(pattern: string, regex: RegExp): Matcher {
  const own = { pattern, regex };
  return {
    test(text) {
      matching = own;
      matchedText = text;
      const matches = regex.test(text);
      matching = undefined;
      return matches;
    },
    toString: () => pattern,
  };
}

// V8 ends a script that passes its timeout wherever it is: in a regex, in WebAssembly, past any catch.
const context = createContext({}) as { work?: () => unknown };
const runWork = new Script('work()');

const stopped = Symbol('stopped');

function runFor<T>(work: () => T, milliseconds: number): T | typeof stopped {
  context.work = work;
  try {
    return runWork.runInContext(context, { timeout: Math.ceil(milliseconds), displayErrors: false }) as T;
  } catch (error) {
    if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    return stopped;
  } finally {
    context.work = undefined;
  }
}

/** Time can run out in a quick pattern by chance, so the one that was running gets its text again, alone. */
function patternToBlame(): string | undefined {
  const [suspect, text] = [matching, matchedText];
  return suspect && runFor(() => suspect.regex.test(text), patternLimit) === stopped
    ? suspect.pattern
    : undefined;
}

/** Runs synchronous work that a user's schema, pattern or script could make endless. Throws TooSlow. */
export function guarded<T>(work: () => T, milliseconds = timeLimit()): T {
  try {
    const result = runFor(work, milliseconds);
    if (result === stopped) throw new TooSlow(milliseconds, patternToBlame());
    return result;
  } finally {
    matching = undefined;
    matchedText = '';
  }
}
