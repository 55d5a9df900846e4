import { createScanner, findNodeAtLocation, parseTree } from 'jsonc-parser';
import { parseJson } from './parse';
import type { JsonPath } from './pointer';

/** JSON handled as text, so that numbers keep every digit. */

/** Lays JSON out the way Sluice writes a new file, or on one line if the indent is empty. Other text stays as it is. */
export function formatJson(text: string, indent = '  '): string {
  if (parseJson(text).fault) return text;
  const scanner = createScanner(text, true);
  const parts: string[] = [];
  let depth = 0;
  let last = '';
  const breakLine = (): unknown => indent && parts.push(`\n${indent.repeat(depth)}`);
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    const opened = last === '{' || last === '[';
    if (token === '}' || token === ']') {
      depth--;
      if (!opened) breakLine();
    } else if (opened || last === ',') breakLine();
    if (token === '{' || token === '[') depth++;
    parts.push(token === ':' && indent ? ': ' : token);
    last = token;
  }
  return parts.join('') + (indent && '\n');
}

// The rest takes text that is known to parse.

/** The text of each item of the array at a path, as it was typed. */
export function itemsAt(text: string, path: JsonPath): string[] {
  const root = parseTree(text);
  const node = root && findNodeAtLocation(root, [...path]);
  const items = node?.type === 'array' ? (node.children ?? []) : [];
  return items.map(({ offset, length }) => text.slice(offset, offset + length));
}

/** An object made of members whose values are JSON text already. */
export const objectText = (members: Iterable<readonly [key: string, json: string]>): string =>
  `{${Array.from(members, ([key, json]) => `${JSON.stringify(key)}:${json}`).join(',')}}`;

/** The members of an object, with their values as typed. Of two equal keys, the last counts. */
export function membersOf(text: string): Map<string, string> {
  const root = parseTree(text);
  const members = new Map<string, string>();
  for (const { children: [key, value] = [] } of (root?.type === 'object' && root.children) || [])
    if (key && value) members.set(key.value as string, text.slice(value.offset, value.offset + value.length));
  return members;
}
