import { createHash } from 'node:crypto';
import { z } from 'zod';
import { parseJson } from '../../shared/json/parse';
import { toJsonText } from '../../shared/json/value';
import type { Files } from '../../shared/workspace/files';
import { readWorkspace, type Workspace } from '../../shared/workspace/workspace';
import { textIn, type Tree } from './tree';

/**
 * A broker's formats have no room for .proto text, a `$ref` between schemas or saved tests. So an export also
 * holds a hidden copy of the drafts, which an import prefers for as long as nobody has edited the export.
 */

export const originalsFile = '.sluice-export.json';

const originals = z.object({
  formatVersion: z.literal(1),
  /** The SHA-256 of each exported file. */
  exported: z.record(z.string(), z.string()),
  drafts: z.record(z.string(), z.string()),
});
type Originals = z.infer<typeof originals>;

const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex');

export function originalsText(exported: Files, drafts: Files): string {
  const digests = Object.entries(exported).map(([path, text]) => [path, digestOf(text)] as const);
  return toJsonText({ formatVersion: 1, exported: Object.fromEntries(digests), drafts } satisfies Originals);
}

const originalsIn = (tree: Tree): Originals | undefined =>
  originals.safeParse(parseJson(textIn(tree, originalsFile) ?? '').value).data;

/** The files of an earlier export that are still as it wrote them. */
export function untouchedIn(tree: Tree, found = originalsIn(tree)): string[] {
  if (!found) return [];
  const digests = new Map(Object.entries(found.exported));
  return tree
    .list()
    .filter((path) => digests.has(path) && digests.get(path) === digestOf(textIn(tree, path) ?? ''));
}

/** The drafts that an export was made from, if the tree is that export and nothing else. */
export function draftsBehind(tree: Tree): Workspace | undefined {
  const found = originalsIn(tree);
  const count = Object.keys(found?.exported ?? {}).length;
  const isWhole = found && tree.list().length === count && untouchedIn(tree, found).length === count;
  return isWhole ? readWorkspace(found.drafts) : undefined;
}
