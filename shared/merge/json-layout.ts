import { parseTree, type Node } from 'jsonc-parser';
import { endOf, indentUnitOf } from '../json/tree';

/** The text around JSON values, so that a merge writes only what it changes. */

export interface JsonDocument {
  text: string;
  root?: Node;
  /** One level of indentation. */
  unit: string;
}

export const readDocument = (text: string): JsonDocument => ({
  text,
  root: parseTree(text),
  unit: indentUnitOf(text),
});

/** A value's text, to stand on a line that begins with `indent`, in a document that indents by `unit`. */
export function movedText(from: JsonDocument, node: Node, indent: string, unit: string): string {
  const [first = '', ...rest] = from.text.slice(node.offset, endOf(node)).split('\n');
  const leadOf = (line: string): number => line.length - line.trimStart().length;
  const outer = leadOf(rest.at(-1) ?? '');
  const moved = rest.map((line) => {
    const depth = Math.max(0, Math.round((leadOf(line) - outer) / from.unit.length));
    return indent + unit.repeat(depth) + line.trimStart();
  });
  return [first, ...moved].join('\n');
}

/** How an object or array is spaced. */
export interface Layout {
  /** With the bracket. */
  open: string;
  close: string;
  /** What each child's line begins with. Undefined if they share the bracket's line. */
  indent?: string;
  /** The comma and spacing before this child, or before a new one. */
  separator(child?: Node): string;
}

export function layoutOf({ text }: JsonDocument, node: Node): Layout {
  const children = node.children ?? [];
  const open = text.slice(node.offset, children[0]?.offset ?? node.offset + 1);
  const last = children.at(-1);
  const gaps = new Map(
    children.slice(1).map((child, at) => [child, text.slice(endOf(children[at] as Node), child.offset)]),
  );
  const indent = /\n([ \t]*)$/.exec(open)?.[1];
  const usual = indent === undefined ? (gaps.values().next().value ?? ', ') : `,\n${indent}`;
  return {
    open,
    close: text.slice(last ? endOf(last) : node.offset + 1, endOf(node)),
    indent,
    separator: (child) => (child && gaps.get(child)) ?? usual,
  };
}
