import type { Result } from '../engine/result';
import { fieldName } from '../json/field-name';
import { parseJson } from '../json/parse';
import type { JsonPath } from '../json/pointer';
import { asObject, isObject, sameJson, type Json, type JsonObject } from '../json/value';
import { hideRoundedIntegers, showLongNumbers } from '../schema/json-schema/long-numbers';
import { countOf, shorten } from '../text/wording';

/** Where a result departs from what a test expects. */
export interface Difference {
  /** Inside the step's `expect`. */
  path: JsonPath;
  message: string;
}

const maxDifferences = 20;

const show = (value: Json | undefined): string =>
  value === undefined ? 'nothing' : shorten(showLongNumbers(JSON.stringify(value)), 200);

/** Long texts are shown from shortly before the place where they part. */
function showBoth(expected: Json | undefined, actual: Json | undefined): string {
  if (typeof expected === 'string' && typeof actual === 'string') {
    let same = 0;
    while (same < expected.length && expected[same] === actual[same]) same++;
    if (same > 120) return showBoth(`…${expected.slice(same - 30)}`, `…${actual.slice(same - 30)}`);
  }
  return `expected ${show(expected)}, but got ${show(actual)}`;
}

/** Objects need only the fields that are expected, except in payloads and counters. Lists must match in full. */
function compare(
  expected: Json | undefined,
  actual: Json | undefined,
  path: JsonPath,
  exact: boolean,
): Difference[] {
  const differ = (text: string): Difference[] => [{ path, message: `${fieldName(path)}: ${text}` }];
  if (Array.isArray(expected) && Array.isArray(actual)) {
    if (expected.length === actual.length)
      return expected.flatMap((item, index) => compare(item, actual[index], [...path, index], exact));
    return differ(
      `expected ${countOf(expected.length, 'item')}, but got ${actual.length === 0 ? 'none' : `${actual.length}: ${show(actual)}`}`,
    );
  }
  if (!isObject(expected) || !isObject(actual))
    return sameJson(expected, actual) ? [] : differ(showBoth(expected, actual));
  const own = (object: JsonObject, key: string): Json | undefined =>
    Object.hasOwn(object, key) ? object[key] : undefined;
  return [...new Set([...Object.keys(expected), ...(exact ? Object.keys(actual) : [])])].flatMap((key) => {
    const isJson = key === 'json' && path.length === 2 && path[0] === 'published';
    const found =
      isJson && typeof actual.payload === 'string'
        ? parseJson(hideRoundedIntegers(actual.payload)).value
        : own(actual, key);
    return compare(
      own(expected, key),
      found,
      [...path, key],
      exact || isJson || (key === 'counters' && path.length === 0),
    );
  });
}

/** Numbers in `expect` that JSON.parse would round must be hidden, as `hideRoundedIntegers` does. */
export const differences = (expect: JsonObject, result: Result): Difference[] =>
  compare(expect, asObject(result), [], false).slice(0, maxDifferences);
