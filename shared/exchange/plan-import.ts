import { setValue } from '../json/edit';
import { parseJson } from '../json/parse';
import { asObject, sameJson } from '../json/value';
import { freeId } from '../policy/id';
import { keyFor } from '../workspace/changes';
import type { SourceDraft } from '../workspace/draft';
import { fileNameFor } from '../workspace/file-name';
import type { DraftKind, FileChange } from '../workspace/files';
import { policySetOf } from '../workspace/policy-set';
import { findDraft, type Workspace } from '../workspace/workspace';
import { groupsOf, type Group } from './groups';
import { isSource, type Incoming, type IncomingDocument, type IncomingSource } from './incoming';
import { mergeVersions } from './merge-versions';
import { idsByLocation, relink } from './relink';
import { repin } from './repin';

/**
 * What to do where an id is taken by other content. Without a choice, a schema or script becomes the next
 * version, which loses nothing, and any other draft stops the import.
 */
export type OnClash = 'replace' | 'rename' | 'skip' | 'stop';

/** Part of `sluice import --json`. */
export interface Outcome {
  action: 'added' | 'versioned' | 'replaced' | 'unchanged' | 'skipped' | 'clash';
  kind: DraftKind;
  id: string;
  /** The file that it was read from. */
  from: string;
  /** Its file or folder in the workspace. */
  path: string;
  /** The number of a schema or script in the workspace. */
  version?: number;
  /** The id that it came with, if that was taken. */
  renamedFrom?: string;
}

export interface ImportPlan {
  outcomes: Outcome[];
  /** Empty if any outcome is a clash: an import is done whole or not at all. */
  changes: FileChange[];
}

type Attempt = Pick<Outcome, 'action' | 'path' | 'version'> & {
  changes: FileChange[];
  numbers?: Map<number, number>;
};

export function planImport(workspace: Workspace, items: readonly Incoming[], onClash?: OnClash): ImportPlan {
  if (!items.some((item) => isSource(item) && item.links?.length))
    return planOnce(workspace, items, onClash).plan;
  // A schema that gets another id changes those that refer to it, which may then need other ids in turn.
  let ids = idsByLocation(items);
  for (let round = 0; ; round++) {
    const { plan, placed } = planOnce(workspace, relink(items, ids, policySetOf(workspace).schemas), onClash);
    if (round > placed.size || [...placed].every(([location, id]) => ids.get(location) === id)) return plan;
    ids = placed;
  }
}

function planOnce(
  workspace: Workspace,
  items: readonly Incoming[],
  onClash?: OnClash,
): { plan: ImportPlan; placed: Map<string, string> } {
  const groups = groupsOf(items);
  const incomingIds = new Set(groups.map(({ kind, id }) => `${kind} ${id}`));
  const claimedKeys = new Set<string>();
  const moves = new Map<string, { id: string; numbers?: Map<number, number> }>();

  const takenKeys = new Set([...workspace.drafts.keys()].map((key) => key.toLowerCase()));

  function newKey(id: string, { kind, key, id: cameAs }: Incoming): string {
    const lower = key?.toLowerCase() ?? '';
    const isPortable = key?.split('/').every((name) => fileNameFor(name, () => false) === name);
    if (!key || !isPortable || id !== cameAs || takenKeys.has(lower) || claimedKeys.has(lower))
      return keyFor(workspace, kind, id, claimedKeys);
    claimedKeys.add(lower);
    return key;
  }

  function trySource(id: string, versions: [IncomingSource, ...IncomingSource[]]): Attempt {
    const existing: SourceDraft | undefined = findDraft(workspace, versions[0].kind, id);
    const key = existing?.key ?? newKey(id, versions[0]);
    const merged = mergeVersions({ key, id, existing }, versions);
    const action = !existing ? 'added' : merged.changes.length > 0 ? 'versioned' : 'unchanged';
    return { action, path: key, ...merged };
  }

  /** For a draft whose id is its file's name. */
  function tryFile(id: string, item: IncomingDocument): Attempt {
    const existing = findDraft(workspace, item.kind, id);
    const path = existing?.key ?? newKey(id, item);
    if (existing?.text === item.text) return { action: 'unchanged', path, changes: [] };
    return { action: existing ? 'replaced' : 'added', path, changes: [{ path, text: item.text }] };
  }

  function tryDocument(id: string, item: IncomingDocument): Attempt {
    const { kind, text: typed } = item;
    if (kind === 'tracing' || kind === 'environment') return tryFile(id, item);
    const named =
      asObject(parseJson(typed).value).id === id || parseJson(typed).fault
        ? typed
        : setValue(typed, ['id'], id);
    const text = repin(named, (use) => {
      const move = moves.get(`${use.kind} ${use.id}`);
      return move && { id: move.id, version: String(move.numbers?.get(Number(use.version)) ?? use.version) };
    });
    const existing = findDraft(workspace, kind, id);
    const path = existing?.key ?? newKey(id, item);
    const { createdAt, lastUpdatedAt, ...known } = asObject(existing?.json.value);
    if (existing && (existing.text === text || sameJson(known, parseJson(text).value)))
      return { action: 'unchanged', path, changes: [] };
    return { action: existing ? 'replaced' : 'added', path, changes: [{ path, text }] };
  }

  function place({ kind, id: wanted, items: [first, ...later] }: Group): Attempt & { id: string } {
    const attempt = (id: string): Attempt & { id: string } => ({
      id,
      ...(isSource(first) ? trySource(id, [first, ...later.filter(isSource)]) : tryDocument(id, first)),
    });
    const clashes = ({ action }: Attempt): boolean => action === 'versioned' || action === 'replaced';
    const direct = attempt(wanted);
    if (!clashes(direct) || onClash === 'replace' || (!onClash && (isSource(first) || first.isUpdate)))
      return direct;
    if (onClash !== 'rename')
      return { id: wanted, action: onClash === 'skip' ? 'skipped' : 'clash', path: direct.path, changes: [] };
    // An earlier import may have made the copy already.
    const isTaken = (id: string): boolean =>
      incomingIds.has(`${kind} ${id}`) ||
      (findDraft(workspace, kind, id) !== undefined && clashes(attempt(id)));
    return attempt(freeId(wanted, isTaken));
  }

  const plan: ImportPlan = { outcomes: [], changes: [] };
  const placed = new Map<string, string>();
  for (const group of groups) {
    const { kind, id: cameAs, from } = group.items[0];
    const { action, id, path, version, changes, numbers } = place(group);
    incomingIds.add(`${kind} ${id}`);
    for (const [location] of idsByLocation(group.items)) placed.set(location, id);
    if (group.id === cameAs) moves.set(`${kind} ${cameAs}`, { id, numbers });
    for (const change of changes) plan.changes.push(change);
    const renamed = id !== cameAs && { renamedFrom: cameAs };
    plan.outcomes.push({ action, kind, id, from, path, version, ...renamed });
  }
  const hasClash = plan.outcomes.some(({ action }) => action === 'clash');
  return { plan: hasClash ? { ...plan, changes: [] } : plan, placed };
}
