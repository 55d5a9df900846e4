import { derived } from '../derived';
import { parseJson } from '../json/parse';
import { asObject, asString } from '../json/value';
import type { Files } from '../schema/source';
import { compareNaturally } from '../text/natural-order';
import { readDraft, type Draft } from './draft';
import { asChanges, draftOfFile, manifestFile, type DraftKind, type FileChange } from './files';

/** Immutable. A change makes a new workspace that shares every untouched draft with the old one. */
export interface Workspace {
  /** The text of sluice.json. */
  manifest: string;
  /** By key. */
  drafts: ReadonlyMap<string, Draft>;
  /** Set by `inEnvironment`: whose values were put in, and the workspace as its files have it. */
  filled?: { environment?: string; written: Workspace };
}

export type DraftOf<Kind extends DraftKind> = Extract<Draft, { kind: Kind }>;

export const emptyWorkspace: Workspace = { manifest: '', drafts: new Map() };

export const readWorkspace = (files: Files): Workspace => applyChanges(emptyWorkspace, asChanges(files));

export function applyChanges(workspace: Workspace, changes: readonly FileChange[]): Workspace {
  let { manifest } = workspace;
  const touched = new Map<string, { kind: DraftKind; files: Record<string, string> }>();
  for (const { path, text } of changes) {
    if (path === manifestFile) manifest = text ?? '';
    const owner = draftOfFile(path);
    if (!owner) continue;
    const entry = touched.get(owner.key) ?? {
      kind: owner.kind,
      // No two drafts share a path, so plain objects would each cost the runtime a shape of their own.
      files: Object.assign(
        Object.create(null) as Record<string, string>,
        workspace.drafts.get(owner.key)?.files,
      ),
    };
    touched.set(owner.key, entry);
    if (text === null) Reflect.deleteProperty(entry.files, path);
    else entry.files[path] = text;
  }
  const drafts = new Map(workspace.drafts);
  for (const [key, { kind, files }] of touched) {
    if (Object.keys(files).length === 0) drafts.delete(key);
    else drafts.set(key, readDraft(kind, key, files));
  }
  return { manifest, drafts };
}

export const nameOfWorkspace = ({ manifest }: Pick<Workspace, 'manifest'>): string =>
  asString(asObject(parseJson(manifest).value).name) || 'Workspace';

export function textOfFile(workspace: Workspace, path: string): string | undefined {
  if (path === manifestFile) return workspace.manifest;
  return workspace.drafts.get(draftOfFile(path)?.key ?? '')?.files[path];
}

const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

const indexOf = derived((workspace: Workspace) => {
  const empty = (): { all: Draft[]; byId: Map<string, Draft> } => ({ all: [], byId: new Map() });
  const index = {
    policy: empty(),
    schema: empty(),
    script: empty(),
    test: empty(),
    tracing: empty(),
    environment: empty(),
  };
  const sorted = [...workspace.drafts.values()].sort(
    (a, b) => compareText(a.id, b.id) || compareText(a.key, b.key),
  );
  for (const draft of sorted) {
    const { all, byId } = index[draft.kind];
    all.push(draft);
    if (!byId.has(draft.id)) byId.set(draft.id, draft);
  }
  return index;
});

/** Sorted by id. */
export const draftsOf = <Kind extends DraftKind>(
  workspace: Workspace,
  kind: Kind,
): readonly DraftOf<Kind>[] => indexOf(workspace)[kind].all as DraftOf<Kind>[];

const inReadingOrder = derived((drafts: readonly Draft[]) =>
  drafts.toSorted((a, b) => compareNaturally(a.id, b.id)),
);

/** As `draftsOf`, for a list that people read. */
export const listedDrafts = <Kind extends DraftKind>(
  workspace: Workspace,
  kind: Kind,
): readonly DraftOf<Kind>[] => inReadingOrder(draftsOf(workspace, kind)) as DraftOf<Kind>[];

/** Whether two workspaces hold the very same drafts of a kind. */
export function sameDrafts(a: Workspace, b: Workspace, kind: DraftKind): boolean {
  const [before, after] = [draftsOf(a, kind), draftsOf(b, kind)];
  return before.length === after.length && before.every((draft, index) => draft === after[index]);
}

/** Where two drafts share an id, which the checks report, this is the first by key. */
export const findDraft = <Kind extends DraftKind>(
  workspace: Workspace,
  kind: Kind,
  id: string,
): DraftOf<Kind> | undefined => indexOf(workspace)[kind].byId.get(id) as DraftOf<Kind> | undefined;
