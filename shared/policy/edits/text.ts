import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';
import { setValue } from '../../json/edit';
import { parseJson } from '../../json/parse';
import { valueAt, type JsonPath } from '../../json/pointer';
import { isObject, type Json } from '../../json/value';

/** Parts of a policy travel as the text that was typed, so moving one cannot round a number or reorder a key. */

function nodeAt(text: string, path: JsonPath): Node | undefined {
  const root = parseTree(text);
  return root && findNodeAtLocation(root, [...path]);
}

const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1, offset))?.[0] ?? '';

const indentUnitOf = (text: string): string => /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '  ';

const sourceOf = (text: string, { offset, length }: Node): string =>
  text.slice(offset, offset + length).replaceAll(`\n${indentAt(text, offset)}`, '\n');

/** A value's own text, without the indentation of its place. */
export function sourceAt(text: string, path: JsonPath): string | undefined {
  const node = nodeAt(text, path);
  return node && sourceOf(text, node);
}

/** A new value, indented the way that `text` is. */
export const sourceFor = (text: string, value: Json): string =>
  JSON.stringify(value, null, indentUnitOf(text));

/** Like `setValue`, but whatever stands in the way, such as `"onFailure": null`, makes room. */
export function put(text: string, path: JsonPath, value: Json | undefined): string {
  const root = parseJson(text).value;
  if (value === undefined && valueAt(root, path) === undefined) return text;
  const blocked = path.findIndex((key, depth) => {
    const holder = valueAt(root, path.slice(0, depth));
    return holder !== undefined && !(typeof key === 'number' ? Array.isArray(holder) : isObject(holder));
  });
  if (blocked === -1) return setValue(text, path, value);
  const cleared = setValue(text, path.slice(0, blocked), typeof path[blocked] === 'number' ? [] : {});
  return setValue(cleared, path, value);
}

export function putSource(text: string, path: JsonPath, source: string): string {
  const node = nodeAt(text, path);
  if (!node) {
    const withRoom = put(text, path, null);
    return nodeAt(withRoom, path) ? putSource(withRoom, path, source) : text;
  }
  const indented = source.replaceAll('\n', `\n${indentAt(text, node.offset)}`);
  return text.slice(0, node.offset) + indented + text.slice(node.offset + node.length);
}

/** `Array.splice` for a list in the document, which is made if it is not there. */
export function spliceList(text: string, path: JsonPath, at: number, count: number, added: string[]): string {
  const node = nodeAt(text, path);
  const items = (node?.type === 'array' ? (node.children ?? []) : []).map((item) => sourceOf(text, item));
  const body = items.toSpliced(at, count, ...added).join(',\n');
  return putSource(
    text,
    path,
    body ? `[${`\n${body}`.replaceAll('\n', `\n${indentUnitOf(text)}`)}\n]` : '[]',
  );
}
