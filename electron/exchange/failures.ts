import { Failure } from '../../shared/failure';
import { describeFault, parseJson } from '../../shared/json/parse';
import type { Json } from '../../shared/json/value';

export function jsonIn(text: string, name: string): Json {
  const { value, fault } = parseJson(text);
  if (fault) throw new Failure(`Cannot read ${name} as JSON: ${describeFault(fault)}.`);
  return value;
}

/** Puts the file's name before a Failure that lacks it. */
export function naming<T>(name: string, work: () => T, verb = 'import'): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure) || error.message.includes(name)) throw error;
    throw new Failure(`Cannot ${verb} ${name}. ${error.message}`);
  }
}
