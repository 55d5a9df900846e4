import { resultOf, type Result } from '../engine/result';
import type { Trace } from '../engine/trace';
import { parseJson } from '../json/parse';
import { valueAt, type JsonPath } from '../json/pointer';
import { asArray, asObject, asString, isObject, sameJson, type Json, type JsonObject } from '../json/value';
import { putSource, sourceFor } from '../policy/edits/text';
import type { Policy } from '../policy/policy';
import { hideRoundedIntegers, showLongNumbers } from '../schema/json-schema/long-numbers';
import { differences } from './compare';
import { withoutEmptyPolicies } from './empty-policies';

/** Sets what a test expects against what happens now. Values have their long integers hidden, as in `compare`. */

export interface Mismatch {
  /** Inside the step's `expect`. */
  path: JsonPath;
  expected: Json | undefined;
  actual: Json | undefined;
}

const payloadKeys = ['json', 'payload', 'payloadBase64'];

/** In the way that the test compares it, if the payload still allows that. */
function payloadEntry(key: string, message: JsonObject): [string, Json] {
  if (typeof message.payload !== 'string') return ['payloadBase64', asString(message.payloadBase64)];
  const value = key === 'json' ? parseJson(hideRoundedIntegers(message.payload)).value : undefined;
  // 1e999 would be written as null.
  const isWritable = value !== undefined && sameJson(value, JSON.parse(JSON.stringify(value)) as Json);
  return isWritable ? ['json', value] : ['payload', message.payload];
}

/** What happened, with no more detail than was expected of it. */
function narrowed(expected: Json | undefined, actual: Json, field: string): Json {
  if (Array.isArray(expected) && Array.isArray(actual))
    return actual.map((item, index) => narrowed(expected[index] ?? expected.at(-1), item, field));
  if (!isObject(expected) || !isObject(actual)) return actual;
  return Object.fromEntries(
    Object.keys(expected).flatMap((key): [string, Json][] => {
      if (field === 'published' && payloadKeys.includes(key)) return [payloadEntry(key, actual)];
      // A behavior policy can take a data policy's place in the list, or the reverse.
      const name = field === 'policies' && key !== 'id' ? ('state' in actual ? 'state' : 'valid') : key;
      const value = valueAt(actual, [name]);
      return value === undefined ? [] : [[name, narrowed(expected[key], value, field)]];
    }),
  );
}

function actualOf(expect: JsonObject, result: Result, field: string): Json | undefined {
  const actual = valueAt(asObject(result), [field]);
  return actual === undefined || field === 'counters' ? actual : narrowed(expect[field], actual, field);
}

function stepsOf(text: string, traces: readonly Trace[], policies: readonly Policy[]) {
  const steps = asArray(asObject(parseJson(hideRoundedIntegers(text)).value).steps);
  return traces.map((trace, index) => {
    const expect = asObject(asObject(steps[index]).expect);
    return { expect, result: withoutEmptyPolicies(resultOf(trace), expect, policies) };
  });
}

/** For each step of a test, given what its events do now. */
export const mismatchesOf = (
  text: string,
  traces: readonly Trace[],
  policies: readonly Policy[],
): Mismatch[][] =>
  stepsOf(text, traces, policies).map(({ expect, result }) =>
    differences(expect, result).map(({ path }) => ({
      path,
      expected: valueAt(expect, path),
      actual: valueAt(actualOf(expect, result, String(path[0])), path.slice(1)),
    })),
  );

/** Makes the test pass. Only the fields that differ are written anew, and it expects nothing that it left open. */
export function updateTest(text: string, traces: readonly Trace[], policies: readonly Policy[]): string {
  let updated = text;
  for (const [index, { expect, result }] of stepsOf(text, traces, policies).entries())
    for (const [field, expected] of Object.entries(expect)) {
      const actual = actualOf(expect, result, field);
      if (actual === undefined || differences({ [field]: expected }, result).length === 0) continue;
      const source = showLongNumbers(sourceFor(text, actual));
      updated = putSource(updated, ['steps', index, 'expect', field], source);
    }
  return updated;
}
