import { parseTree, type Node } from 'jsonc-parser';
import type { JsonPath } from './pointer';

/** Valid JSON with the place of each value in its text. */

let last: { text: string; root: Node } | undefined;

/** An edit asks for the tree of one text several times in a row. */
function treeOf(text: string): Node {
  if (last?.text !== text) last = { text, root: parseTree(text) as Node };
  return last.root;
}

export const keyOf = (member: Node): string => member.children?.[0]?.value as string;

const membersByKey = new WeakMap<Node, Map<string, Node | undefined>>();

function childOf(node: Node, key: string | number): Node | undefined {
  if (node.type !== 'object') return node.children?.[Number(key)];
  if (!membersByKey.has(node))
    membersByKey.set(node, new Map(node.children?.map((member) => [keyOf(member), member.children?.[1]])));
  return membersByKey.get(node)?.get(String(key));
}

export const nodeAt = (text: string, path: JsonPath): Node | undefined =>
  path.reduce<Node | undefined>((node, key) => node && childOf(node, key), treeOf(text));

/** A value as it was typed. */
export function textAt(text: string, path: JsonPath): string | undefined {
  const node = nodeAt(text, path);
  return node && text.slice(node.offset, node.offset + node.length);
}

/** In the order of the text. `Object.keys` would put those that look like numbers first. */
export function keysAt(text: string, path: JsonPath): string[] {
  const node = nodeAt(text, path);
  return node?.type === 'object' ? (node.children ?? []).map(keyOf) : [];
}

export const endOf = ({ offset, length }: Node): number => offset + length;

/** What the line of that offset begins with. */
export const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1, offset))?.[0] ?? '';

export const indentUnitOf = (text: string): string => /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '  ';
