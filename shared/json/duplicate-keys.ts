import { visit } from 'jsonc-parser';
import type { JsonPath } from './pointer';
import type { Json } from './value';

function colons(json: string): number {
  let count = 0;
  for (let at = json.indexOf(':'); at !== -1; at = json.indexOf(':', at + 1)) count++;
  return count;
}

/** The places where an object of this valid JSON has a key for the second time. `value` is the text, parsed. */
export function duplicateKeys(text: string, value: Json): JsonPath[] {
  // Parsing loses a colon with each key that it drops, and counting them is far quicker than a second parse.
  if (!/\\u003a/i.test(text) && colons(text) === colons(JSON.stringify(value))) return [];
  const found: JsonPath[] = [];
  const open: Set<string>[] = [];
  visit(text, {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(key, _offset, _length, _line, _column, pathOfObject) {
      if (open.at(-1)?.has(key)) found.push([...pathOfObject(), key]);
      open.at(-1)?.add(key);
    },
  });
  return found;
}
