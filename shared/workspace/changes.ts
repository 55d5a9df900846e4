import { derived } from '../derived';
import { toJsonText } from '../json/value';
import { metaFile, type SourceContent } from '../schema/source';
import type { Draft, SourceDraft } from './draft';
import { fileNameFor } from './file-name';
import {
  asChanges,
  draftExtensions,
  draftFolders,
  manifestFile,
  type DraftKind,
  type FileChange,
} from './files';
import { textOfFile, type Workspace } from './workspace';

/** The file changes that add, freeze and remove drafts. The app and the command line share them. */

export interface NewDraft {
  key: string;
  changes: FileChange[];
}

const keysInLowerCase = derived(
  ({ drafts }: Workspace) => new Set([...drafts.keys()].map((key) => key.toLowerCase())),
);

/** An unused key for this id. To add many drafts in one go, pass one `claimed` set, which collects the keys. */
export function keyFor(
  workspace: Workspace,
  kind: DraftKind,
  id: string,
  claimed = new Set<string>(),
): string {
  const toKey = (name: string): string => `${draftFolders[kind]}/${name}${draftExtensions[kind] ?? ''}`;
  const key = toKey(
    fileNameFor(id, (name) => keysInLowerCase(workspace).has(toKey(name)) || claimed.has(toKey(name))),
  );
  claimed.add(key.toLowerCase());
  return key;
}

export function addDocument(
  workspace: Workspace,
  kind: 'policy' | 'test' | 'tracing' | 'environment',
  id: string,
  text: string,
): NewDraft {
  const key = keyFor(workspace, kind, id);
  return { key, changes: [{ path: key, text }] };
}

/** Writes a schema's or script's files and meta.json into a folder. */
export function writeSource(folder: string, id: string, { settings, files }: SourceContent): FileChange[] {
  return asChanges({ ...files, [metaFile]: toJsonText({ id, ...settings }) }, folder);
}

export function addSource(
  workspace: Workspace,
  kind: 'schema' | 'script',
  id: string,
  content: SourceContent,
): NewDraft {
  const key = keyFor(workspace, kind, id);
  return { key, changes: writeSource(key, id, content) };
}

/** Copies the draft to versions/<n>/. Nothing changes if it equals the last frozen version. */
export function freeze({ key, id, source, frozen, versions }: SourceDraft): FileChange[] {
  const next = versions[frozen.length];
  return next ? writeSource(`${key}/versions/${next.number}`, id, source) : [];
}

export const remove = (draft: Draft): FileChange[] =>
  Object.keys(draft.files).map((path) => ({ path, text: null }));

/** The changes that would undo `changes`, once those are applied to this workspace. */
export function inverseOf(workspace: Workspace, changes: readonly FileChange[]): FileChange[] {
  return changes.map(({ path }) => ({ path, text: textOfFile(workspace, path) ?? null }));
}

/** The changes that turn one workspace into another. Drafts that the two share cost next to nothing. */
export function changesBetween(from: Workspace, to: Workspace): FileChange[] {
  const changes: FileChange[] =
    from.manifest === to.manifest ? [] : [{ path: manifestFile, text: to.manifest }];
  for (const [key, draft] of to.drafts) {
    const old = from.drafts.get(key);
    if (old === draft) continue;
    for (const [path, text] of Object.entries(draft.files))
      if (old?.files[path] !== text) changes.push({ path, text });
    for (const path of Object.keys(old?.files ?? {}))
      if (!(path in draft.files)) changes.push({ path, text: null });
  }
  for (const [key, draft] of from.drafts) if (!to.drafts.has(key)) changes.push(...remove(draft));
  return changes;
}
