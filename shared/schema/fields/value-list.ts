import type { JsonPath } from '../../json/pointer';
import { itemsAt } from '../../json/format';
import { append, put, remove, renameKey } from '../../json/splice';
import { nodeAt, textAt } from '../../json/tree';
import { withObjectAt } from './keywords';
import { compareNumbers, isNumberText, isWhole } from './numbers';
import { sameJson, type Json } from '../../json/value';

/** A schema's `enum` or `const` as one list of JSON texts. */

export const valueKeywords = ['enum', 'const'];

export function typeOfValue(json: string): string {
  if (isNumberText(json)) return 'number';
  return { '"': 'string', '{': 'object', '[': 'array', n: 'null' }[json.charAt(0)] ?? 'boolean';
}

export const fitsTypes = (json: string, types: readonly string[]): boolean =>
  types.length === 0 ||
  types.includes(typeOfValue(json)) ||
  (types.includes('integer') && isNumberText(json) && isWhole(json));

export const sameValue = (a: string, b: string): boolean =>
  isNumberText(a) && isNumberText(b)
    ? compareNumbers(a, b) === 0
    : sameJson(JSON.parse(a) as Json, JSON.parse(b) as Json);

export function valuesAt(text: string, schema: JsonPath): string[] {
  const only = textAt(text, [...schema, 'const']);
  return only === undefined ? itemsAt(textAt(text, [...schema, 'enum']) ?? '[]', []) : [only];
}

/** A `const` becomes an `enum` in its place. */
export function appendValue(text: string, schema: JsonPath, json: string): string {
  const [list, single] = [
    [...schema, 'enum'],
    [...schema, 'const'],
  ];
  const only = textAt(text, single);
  const listed =
    only === undefined ? withObjectAt(text, schema) : put(renameKey(text, single, 'enum'), list, `[${only}]`);
  return append(listed, list, json);
}

/** `undefined` removes it, and with the last one the keyword. */
export function replaceValue(
  text: string,
  schema: JsonPath,
  index: number,
  json: string | undefined,
): string {
  const list = [...schema, 'enum'];
  const path = nodeAt(text, [...schema, 'const']) ? [...schema, 'const'] : [...list, index];
  if (json !== undefined) return put(text, path, json);
  return remove(text, path.at(-1) === index && nodeAt(text, list)?.children?.length === 1 ? list : path);
}
