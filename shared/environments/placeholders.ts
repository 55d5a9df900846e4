import { visit } from 'jsonc-parser';
import type { JsonPath } from '../json/pointer';

/** `{{name}}` in a string, and the strings of a JSON text that may hold one. */

export type Values = ReadonlyMap<string, string>;
export type Piece = { text: string } | { name: string };

const placeholder = /\{\{([^{}]+)\}\}/g;

export const placeholderOf = (name: string): string => `{{${name}}}`;

/** Declared or not. */
export const namesIn = (text: string): string[] =>
  Array.from(text.matchAll(placeholder), ([, name = '']) => name);

/** One pass, so that nothing in a value is taken for a placeholder. A name without a value stays as it is. */
export const fillText = (text: string, values: Values): string =>
  text.replace(placeholder, (whole, name: string) => values.get(name) ?? whole);

/** Braces around any other name are text. */
export function splitPlaceholders(text: string, names: Pick<ReadonlySet<string>, 'has'>): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  for (const { 0: whole, 1: name = '', index } of text.matchAll(placeholder)) {
    if (!names.has(name)) continue;
    if (index > from) pieces.push({ text: text.slice(from, index) });
    pieces.push({ name });
    from = index + whole.length;
  }
  return from < text.length ? [...pieces, { text: text.slice(from) }] : pieces;
}

export interface JsonString {
  value: string;
  path: JsonPath;
  /** Of its literal in the text, with the quotes. */
  offset: number;
  length: number;
}

/** The keys and values of valid JSON that hold `{{`, in the order of the text. */
export function stringsWithBraces(json: string): JsonString[] {
  const found: JsonString[] = [];
  if (!/\{\{|\\u007b/i.test(json)) return found;
  visit(json, {
    onObjectProperty(value, offset, length, _line, _column, pathOfObject) {
      if (value.includes('{{')) found.push({ value, path: [...pathOfObject(), value], offset, length });
    },
    onLiteralValue(value: unknown, offset, length, _line, _column, path) {
      if (typeof value === 'string' && value.includes('{{'))
        found.push({ value, path: path(), offset, length });
    },
  });
  return found;
}
