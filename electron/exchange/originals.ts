import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { z } from 'zod';
import { parseJson } from '../../shared/json/parse';
import { toJsonText } from '../../shared/json/value';
import type { Files } from '../../shared/schema/source';
import { readWorkspace, type Workspace } from '../../shared/workspace/workspace';
import { inside, textIn, type Tree } from '../files/tree';

/**
 * A broker's formats have no room for .proto text, a `$ref` between schemas or saved tests. So an export also
 * holds a hidden copy of the drafts, which an import prefers for as long as nobody has edited the export.
 */

export const originalsFile = '.sluice-export.json';

/** For an export that is one JSON file. */
export const originalsBeside = (name: string): string => `.${name}${originalsFile}`;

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

/** A copy that cannot be read is no copy: the export itself is still good. */
function originalsIn(tree: Tree, name = originalsFile): Originals | undefined {
  try {
    return originals.safeParse(parseJson(textIn(tree, name) ?? '').value).data;
  } catch {
    return undefined;
  }
}

/** The files of an earlier export that are still as it wrote them. */
export const untouchedIn = (tree: Tree, found = originalsIn(tree)): string[] =>
  Object.entries(found?.exported ?? {}).flatMap(([path, digest]) =>
    inside(path) === path && digest === digestOf(textIn(tree, path) ?? '') ? path : [],
  );

/** The drafts that an export was made from, if the tree, or this file in it, is that export and nothing else. */
export function draftsBehind(tree: Tree, file?: string): Workspace | undefined {
  const found = originalsIn(
    tree,
    file && posix.join(posix.dirname(file), originalsBeside(posix.basename(file))),
  );
  if (!found) return undefined;
  const digests = Object.values(found.exported);
  const isWhole = file
    ? digests.join() === digestOf(textIn(tree, file) ?? '')
    : tree.list().length === digests.length && untouchedIn(tree, found).length === digests.length;
  return isWhole ? readWorkspace(found.drafts) : undefined;
}
