import { parseTree, type Node } from 'jsonc-parser';
import { setValue } from '../../json/edit';
import { parseJson } from '../../json/parse';
import { valueAt, type JsonPath } from '../../json/pointer';
import { isObject, type Json } from '../../json/value';
import { endOf, indentAt, indentUnitOf } from '../../json/tree';

/** Parts of a policy travel as the text that was typed, so moving one cannot round a number or reorder a key. */

/** Of a key that is there twice, the last counts, as it does when the policy is read. */
function childOf({ type, children = [] }: Node, key: string | number): Node | undefined {
  if (typeof key === 'number') return type === 'array' ? children[key] : undefined;
  const members = type === 'object' ? children : [];
  return members.findLast((member) => member.children?.[0]?.value === key)?.children?.[1];
}

const nodeAt = (text: string, path: JsonPath): Node | undefined =>
  path.reduce<Node | undefined>((node, key) => node && childOf(node, key), parseTree(text));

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

/** Adds to the end of a list, laid out like its neighbours. Unlike `spliceList`, it moves no other character. */
export function appendInPlace(text: string, path: JsonPath, value: Json): string {
  const list = nodeAt(text, path);
  if (list?.type !== 'array') return put(text, path, [value]);
  const last = list.children?.at(-1);
  const lineBreak = /\r?\n(?=\s*\S)/.exec(text)?.[0];
  const laidOut = (indent: string): string =>
    sourceFor(text, value).replaceAll('\n', `${lineBreak}${indent}`);
  if (!last) {
    const outer = indentAt(text, list.offset);
    const inner = outer + indentUnitOf(text);
    const body = lineBreak ? lineBreak + inner + laidOut(inner) + lineBreak + outer : JSON.stringify(value);
    return `${text.slice(0, list.offset)}[${body}]${text.slice(endOf(list))}`;
  }
  const gap = text.slice(text.slice(0, last.offset).trimEnd().length, last.offset);
  const hasLines = text.slice(last.offset, endOf(last)).includes('\n');
  const item = hasLines ? laidOut(indentAt(text, last.offset)) : JSON.stringify(value);
  return `${text.slice(0, endOf(last))},${gap}${item}${text.slice(endOf(last))}`;
}

/** Takes back what `appendInPlace` adds. */
export function removeLastInPlace(text: string, path: JsonPath): string {
  const list = nodeAt(text, path);
  const [last, before] = list?.type === 'array' ? (list.children ?? []).toReversed() : [];
  if (!list || !last) return text;
  return before
    ? text.slice(0, endOf(before)) + text.slice(endOf(last))
    : `${text.slice(0, list.offset)}[]${text.slice(endOf(list))}`;
}
