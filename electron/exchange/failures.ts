import { Failure } from '../../shared/failure';
import { requireJson } from '../../shared/json/parse';
import type { Json } from '../../shared/json/value';

export const jsonIn = (text: string, name: string): Json => requireJson(text, `Cannot read ${name} as JSON`);

/** Puts the file's name before a Failure that lacks it. */
export function naming<T>(name: string, work: () => T, verb = 'import'): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure) || error.message.includes(name)) throw error;
    throw new Failure(`Cannot ${verb} ${name}. ${error.message}`);
  }
}
