import { maxOutlineRows } from '../outline';
import type { SchemaDocument } from './document';
import { childrenOf, isRecursive, rootOf, type Field } from './field';

export interface Row {
  field: Field;
  /** Undefined if it has no children. */
  isOpen?: boolean;
}

/**
 * The tree in reading order. `opened` has the user's choices. Other fields start open, level by level while there is
 * room, since definitions that use each other unfold to millions of rows.
 */
export function rowsOf(document: SchemaDocument, opened: ReadonlyMap<string, boolean> = new Map()): Row[] {
  const root = rootOf(document);
  const shown = new Map<Field, Field[] | undefined>();
  const queue = [root];
  for (const field of queue) {
    const children = childrenOf(document, field);
    if (children.length === 0) continue;
    const fits = field === root || (queue.length + children.length <= maxOutlineRows && !isRecursive(field));
    const isOpen = opened.get(field.id) ?? fits;
    shown.set(field, isOpen ? children : undefined);
    if (isOpen) for (const child of children) queue.push(child);
  }
  const rows: Row[] = [];
  function list(field: Field): void {
    const children = shown.get(field);
    rows.push({ field, isOpen: shown.has(field) ? children !== undefined : undefined });
    children?.forEach(list);
  }
  list(root);
  return rows;
}

/** The rows whose names hold the text, with those that they are inside of. */
export function filterRows(rows: readonly Row[], text: string): readonly Row[] {
  const wanted = text.trim().toLowerCase();
  if (!wanted) return rows;
  const kept = new Set<Field>();
  for (const { field } of rows)
    if (field.name.toLowerCase().includes(wanted))
      for (let each: Field | undefined = field; each; each = each.parent) kept.add(each);
  return rows.filter(({ field }) => kept.has(field) || field.kind === 'root');
}

/** The choices with which a field is in sight. */
export function withAncestorsOpen(opened: ReadonlyMap<string, boolean>, id: string): Map<string, boolean> {
  const next = new Map(opened);
  for (let end = id.lastIndexOf('/'); end > 0; end = id.lastIndexOf('/', end - 1))
    next.set(id.slice(0, end), true);
  return next;
}
