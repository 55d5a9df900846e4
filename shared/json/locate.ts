import { parseTree, type Node } from 'jsonc-parser';
import { findTooDeep } from './parse';
import { fromPointer } from './pointer';

export interface Span {
  offset: number;
  length: number;
}

function childOf(node: Node, key: string): Node | undefined {
  if (node.type === 'array') return node.children?.[Number(key)];
  if (node.type !== 'object') return undefined;
  // The last of two equal keys is the one that counts.
  return node.children?.findLast((property) => property.children?.[0]?.value === key)?.children?.[1];
}

/**
 * Finds where JSON pointers lead in a text. A scalar is marked whole, and an object or array by its key or
 * opening bracket. A pointer to something missing marks the nearest thing that is there.
 */
export function locatorFor(text: string): (pointer: string) => Span {
  const root = findTooDeep(text) === -1 ? parseTree(text) : undefined;
  return (pointer) => {
    if (!root) return { offset: 0, length: 0 };
    let node = root;
    for (const key of fromPointer(pointer)) {
      const child = childOf(node, key);
      if (!child) break;
      node = child;
    }
    if (!node.children) return { offset: node.offset, length: node.length };
    const key = node.parent?.type === 'property' ? node.parent.children?.[0] : undefined;
    return key ? { offset: key.offset, length: key.length } : { offset: node.offset, length: 1 };
  };
}
