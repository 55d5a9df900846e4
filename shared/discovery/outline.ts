import { derived } from '../derived';
import { parseJson } from '../json/parse';
import { toPointer } from '../json/pointer';
import { isObject, type Json } from '../json/value';
import { payloadText } from '../mqtt/message';
import type { TimeFormat } from '../schema/time-formats';
import type { Shape } from './observations';
import { maxDepth, maxTagLength, roleOf, timeFormatOf, typeOf, type KeyRole } from './value-class';

/** A shape spelled out from its example, for comparing it with others. */

/** Stands in a path for any item of an array. No key is written so in a JSON pointer. */
export const anyItem = '~*';

export interface Field {
  /** A JSON pointer, but for `anyItem`. */
  path: string;
  type: string;
  time: TimeFormat | undefined;
}

export interface Outline {
  /** The example, without the members whose keys are data. Undefined if it is not JSON. */
  value: Json | undefined;
  fields: Field[];
  /** By each object's path: the keys of each object there. An array may hold several. */
  objects: Map<string, string[][]>;
  /** What it says it is, if it has a field such as `type`. */
  tag: string | undefined;
}

export const pathOf = (parent: string, key: string): string => parent + toPointer([key]);

export const outlineOf = derived(({ syntax, example }: Shape): Outline => {
  const fields = new Map<string, Field>();
  const objects: Outline['objects'] = new Map();
  let tag: string | undefined;

  function visit(value: Json, path: string, role: KeyRole, depth: number): Json {
    const field = { path, type: typeOf(value), time: timeFormatOf(value, role) };
    fields.set(`${field.type} ${field.time?.name} ${path}`, field);
    if (role === 'tag' && depth === 1 && typeof value === 'string' && value.length <= maxTagLength)
      tag ??= value;
    if (typeof value !== 'object' || value === null) return value;
    if (depth >= maxDepth) return Array.isArray(value) ? [] : {};
    if (!isObject(value)) return value.map((item) => visit(item, `${path}/${anyItem}`, 'plain', depth + 1));
    const keys = Object.keys(value).filter((key) => roleOf(key) !== 'id');
    const known = objects.get(path) ?? [];
    if (known.at(-1)?.join() !== keys.join()) known.push(keys);
    objects.set(path, known);
    return Object.fromEntries(
      keys.map((key) => [key, visit(value[key] ?? null, pathOf(path, key), roleOf(key), depth + 1)]),
    );
  }

  const { value } = syntax === 'json' ? parseJson(payloadText(example) ?? '') : {};
  const cleaned = value === undefined ? undefined : visit(value, '', 'plain', 0);
  return { value: cleaned, fields: [...fields.values()], objects, tag };
});

export interface KeyDifference {
  parent: string;
  key: string;
}

/** The keys that `one` has and `other` lacks, where both have an object. Those inside arrays do not count. */
export function keysOnlyIn(one: Outline, other: Outline): KeyDifference[] {
  return [...one.objects].flatMap(([parent, [keys = []]]) => {
    const theirs = parent.includes(anyItem) ? undefined : other.objects.get(parent)?.[0];
    const known = new Set(theirs);
    return theirs ? keys.flatMap((key) => (known.has(key) ? [] : { parent, key })) : [];
  });
}
