import type { Json } from '../json/value';
import { readableText, type Payload } from '../mqtt/message';
import { timeFormats } from '../schema/time-formats';
import { hashOf, mix, hashModulus } from '../text/hash';
import { maxDepth, maxTagLength, roleOf, timeFormatOf, type KeyRole } from './value-class';

/**
 * A payload's shape is all that discovery asks of it: its fields, their types and their time formats. Payloads of
 * one shape get one verdict, so a million messages come down to a few examples. A shape is known by a 48-bit hash.
 */

/** `broken` begins as JSON and does not end so. */
export type Syntax = 'json' | 'broken' | 'text' | 'binary' | 'empty';

const otherSyntaxes: readonly Syntax[] = ['broken', 'text', 'binary', 'empty'];
const [broken, text, binary, empty] = [0, 1, 2, 3];
const [nullClass, booleanClass, numberClass, stringClass, deepClass, arrayClass, objectClass, firstTime] = [
  4, 5, 6, 7, 8, 9, 10, 11,
];

export const syntaxOfShape = (shape: number): Syntax => otherSyntaxes[shape] ?? 'json';

const maxKeys = 20_000;
const maxTags = 200;
const jsonScalar = /^\s*(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null|".*")\s*$/s;

export function createShaper(): (payload: Payload) => number {
  const keys = new Map<string, { hash: number; role: KeyRole }>();
  const tags = new Map<string, number>();

  function keyOf(name: string): { hash: number; role: KeyRole } {
    let key = keys.get(name);
    if (keys.size >= maxKeys) keys.clear();
    if (!key) keys.set(name, (key = { hash: hashOf(name) | 0, role: roleOf(name) }));
    return key;
  }

  function stringShape(value: string, role: KeyRole): number {
    if (role !== 'tag' || value.length > maxTagLength) return stringClass;
    if (tags.size < maxTags && !tags.has(value)) tags.set(value, hashOf(value));
    return tags.get(value) ?? stringClass;
  }

  /** Parts are added up, so that their order does not count. */
  function shapeOf(value: Json | undefined, role: KeyRole, depth: number): number {
    if (typeof value !== 'object') {
      const time = timeFormatOf(value, role);
      if (time) return firstTime + timeFormats.indexOf(time);
      return typeof value === 'number'
        ? numberClass
        : typeof value === 'string'
          ? stringShape(value, role)
          : booleanClass;
    }
    if (value === null) return nullClass;
    if (depth >= maxDepth) return deepClass;
    let sum = 0;
    if (Array.isArray(value)) {
      const items = new Set<number>();
      for (const item of value) items.add(shapeOf(item, 'plain', depth + 1));
      for (const item of items) sum = (sum + mix(arrayClass, item)) % hashModulus;
      return mix(arrayClass, sum);
    }
    for (const name in value) {
      const key = keyOf(name);
      if (key.role !== 'id') sum += mix(key.hash, shapeOf(value[name], key.role, depth + 1));
      if (sum >= hashModulus) sum -= hashModulus;
    }
    return mix(objectClass, sum);
  }

  return (payload) => {
    if (payload.length === 0) return empty;
    const written = typeof payload === 'string' ? payload : readableText(payload);
    if (written === undefined) return binary;
    const isCompound = written.charCodeAt(0) === 0x7b || /^[\s\uFEFF]*[{[]/.test(written);
    try {
      // Text is told without an exception, which costs more than all the rest.
      if (isCompound || jsonScalar.test(written)) return shapeOf(JSON.parse(written) as Json, 'plain', 0);
    } catch {
      if (isCompound) return broken;
    }
    return readableText(written) === undefined ? binary : text;
  };
}
