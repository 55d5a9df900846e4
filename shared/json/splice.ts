import type { Node } from 'jsonc-parser';
import type { JsonPath } from './pointer';
import { endOf, indentAt, indentUnitOf, keyOf, nodeAt } from './tree';

/**
 * Edits of valid JSON that change no byte outside the member at hand, where `setValue` lays its lines out anew.
 * Values are JSON text, so numbers keep every digit. What is added is spaced like its neighbours.
 */

const spliced = (text: string, from: number, to: number, inserted = ''): string =>
  text.slice(0, from) + inserted + text.slice(to);

function requireNode(text: string, path: JsonPath): Node {
  const node = nodeAt(text, path);
  if (!node) throw new Error(`There is no value at ${JSON.stringify(path)}.`);
  return node;
}

/** With its key, if it has one. */
const memberOf = (value: Node): Node => (value.parent?.type === 'property' ? value.parent : value);

function spaceBefore(text: string, offset: number): string {
  let start = offset;
  while (/[ \t\r\n]/.test(text[start - 1] ?? '')) start--;
  return text.slice(start, offset);
}

const lineBreakOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');
const isTight = (text: string): boolean => /^\s*\{"(?:[^"\\]|\\.)*":\S/.test(text);
const isOneLine = (text: string, node: Node): boolean => !text.slice(node.offset, endOf(node)).includes('\n');
const indented = (json: string, indent: string): string => json.replace(/\n(?![\r\n])/g, `\n${indent}`);

/** A value as it was typed, less the indentation of its place, so that it can be put in another. */
export function cutAt(text: string, path: JsonPath): string {
  const node = requireNode(text, path);
  const indent = indentAt(text, memberOf(node).offset);
  return text.slice(node.offset, endOf(node)).replaceAll(`\n${indent}`, '\n');
}

/** Many at once, for the price of one parse. With `isKey`, the member's key is replaced and its value stays. */
export function replaceAll(
  text: string,
  changes: readonly { path: JsonPath; json: string; isKey?: boolean }[],
): string {
  const places = changes.map(({ path, json, isKey }) => {
    const value = requireNode(text, path);
    return { node: (isKey && value.parent?.children?.[0]) || value, json };
  });
  let [result, from] = ['', 0];
  for (const { node, json } of places.sort((a, b) => a.node.offset - b.node.offset)) {
    result += text.slice(from, node.offset);
    result += json.includes('\n') ? indented(json, indentAt(text, node.offset)) : json;
    from = endOf(node);
  }
  return result + text.slice(from);
}

export const renameKey = (text: string, path: JsonPath, key: string): string =>
  replaceAll(text, [{ path, json: JSON.stringify(key), isKey: true }]);

function fillEmpty(text: string, holder: Node, entry: string): string {
  const around = memberOf(holder).parent;
  const staysInline =
    !entry.includes('\n') && (holder.type === 'array' || (around ? isOneLine(text, around) : false));
  const [from, to] = [holder.offset + 1, endOf(holder) - 1];
  if (staysInline) return spliced(text, from, to, entry);
  const outer = indentAt(text, holder.offset);
  const inner = outer + indentUnitOf(text);
  const lineBreak = lineBreakOf(text);
  return spliced(text, from, to, lineBreak + inner + indented(entry, inner) + lineBreak + outer);
}

/** Adds to an object or array, by default at its end. */
function insert(text: string, holder: Node, entry: string, index = Infinity): string {
  const { children = [] } = holder;
  const model = children[Math.min(Math.max(index, 1), children.length - 1)];
  if (!model) return fillEmpty(text, holder, entry);
  const before = spaceBefore(text, model.offset);
  // A blank line between two members is not repeated, and the space after a bracket says nothing about commas.
  const gap = before.includes('\n')
    ? lineBreakOf(before) + indentAt(text, model.offset)
    : children.length > 1
      ? before
      : ' '.repeat(isTight(text) ? 0 : 1);
  const placed = indented(entry, indentAt(text, model.offset));
  const next = children[index];
  if (next) return spliced(text, next.offset, next.offset, `${placed},${gap}`);
  return spliced(text, endOf(model), endOf(model), `,${gap}${placed}`);
}

/** Sets a value, making the objects that lead to it. A new member goes before the one at `index`, or last. */
export function put(text: string, path: JsonPath, json: string, index?: number): string {
  if (nodeAt(text, path)) return replaceAll(text, [{ path, json }]);
  const holderPath = path.slice(0, -1);
  const held = nodeAt(text, holderPath) ? text : put(text, holderPath, '{}');
  const entry = `${JSON.stringify(String(path.at(-1)))}:${isTight(text) ? '' : ' '}${json}`;
  return insert(held, requireNode(held, holderPath), entry, index);
}

/** Adds an item to an array, which is made if it is missing. */
export const append = (text: string, path: JsonPath, json: string): string =>
  nodeAt(text, path) ? insert(text, requireNode(text, path), json) : put(text, path, `[${json}]`);

/** Takes a member or item out, with one comma. What is not there is no error. */
export function remove(text: string, path: JsonPath): string {
  const value = nodeAt(text, path);
  const member = value && memberOf(value);
  const holder = member?.parent;
  if (!member || !holder?.children) return text;
  const index = holder.children.indexOf(member);
  const [previous, next] = [holder.children[index - 1], holder.children[index + 1]];
  if (previous) return spliced(text, endOf(previous), endOf(member));
  return next
    ? spliced(text, member.offset, next.offset)
    : spliced(text, holder.offset + 1, endOf(holder) - 1);
}

/** Has two members of an object change places. */
export function swap(text: string, path: JsonPath, keys: readonly string[]): string {
  const [a, b] = (requireNode(text, path).children ?? []).filter((member) => keys.includes(keyOf(member)));
  if (!a || !b) return text;
  const [first, between] = [text.slice(a.offset, endOf(a)), text.slice(endOf(a), b.offset)];
  return spliced(text, a.offset, endOf(b), text.slice(b.offset, endOf(b)) + between + first);
}
