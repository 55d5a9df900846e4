import { applyEdits, modify, type FormattingOptions } from 'jsonc-parser';
import type { JsonPath } from './pointer';
import type { Json } from './value';

/** Edits of JSON as text. What they do not touch stays as typed: key order, spacing, long numbers. */

function formattingOf(text: string): FormattingOptions {
  const indent = /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '  ';
  return { insertSpaces: !indent.startsWith('\t'), tabSize: indent.length, eol: '\n' };
}

/** Sets a value, making the objects that lead to it. `undefined` removes it. */
export function setValue(text: string, path: JsonPath, value: Json | undefined): string {
  return applyEdits(text, modify(text, [...path], value, { formattingOptions: formattingOf(text) }));
}
