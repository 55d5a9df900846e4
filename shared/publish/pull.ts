import {
  isPolicyKind,
  itemOf,
  keyOf,
  latestOf,
  nameOf,
  type BrokerEntry,
  type Item,
} from '../broker/broker-state';
import { sameContent } from '../dialects/content';
import { isPin, policyBodyOf, repin } from '../broker/policy-body';
import { dialectOf, settingsKeys } from '../dialects';
import type { Dialect } from '../dialects/dialect';
import { withPlaceholders } from '../environments/restore';
import { Failure } from '../failure';
import type { JsonObject } from '../json/value';
import { readPolicy } from '../policy/policy';
import { usesOf } from '../policy/references';
import type { Source } from '../schema/source';
import { freeze, keyFor, writeSource } from '../workspace/changes';
import type { FileChange } from '../workspace/files';
import { findDraft } from '../workspace/workspace';
import type { SyncStatus } from './compare';
import { workspaceNumberOf } from './versions';

/** Works out the file changes that bring a broker's content into a workspace. */

export interface PullRequest {
  /** By `keyOf`. Without it, everything. What a policy uses comes along. */
  only?: readonly string[];
  /** Take the broker's side even of drafts with unpublished edits. */
  overwrite?: boolean;
  /** Do not take a hotfix over a committed draft, unless that is to be overwritten. */
  keepsCommitted?: boolean;
}

export interface PullPlan {
  changes: FileChange[];
  items: Pulled[];
  /** The changes of each item, by `keyOf`. */
  changesByKey: Map<string, FileChange[]>;
}

export interface Pulled extends Item {
  /** `kept`: the draft was left as it is. Only restoring drafts after a rollback has any `removed`. */
  outcome: 'added' | 'updated' | 'kept' | 'removed';
  file?: string;
  reason?: string;
  /** Set if the broker has something here that the workspace did not get. */
  skipped?: true;
  /** Set if that is the user's own doing: an unpublished edit stands in its way, or another environment is chosen. */
  isChoice?: true;
  /** What may have been lost on the way. */
  warning?: string;
  /** Where the unpublished edits that it overwrote are saved. */
  copy?: string;
}

export const describeCopy = ({ copy }: Pulled): string | undefined =>
  copy && `Your edits are kept in ${copy}.`;

export const describePulled = (item: Pulled): string =>
  [`${nameOf(item)}: ${item.skipped ? 'skipped' : item.outcome}`, item.reason ?? describeCopy(item) ?? []]
    .flat()
    .join('. ');

/** Each warning once, after the items that it is about. */
export function warningsOf(items: readonly Pulled[]): string[] {
  const byWarning = new Map<string, { first: Pulled; more: number }>();
  for (const item of items) {
    if (!item.warning) continue;
    const { first = item, more = -1 } = byWarning.get(item.warning) ?? {};
    byWarning.set(item.warning, { first, more: more + 1 });
  }
  return [...byWarning].map(
    ([warning, { first, more }]) => `${nameOf(first)}${more > 0 ? ` and ${more} more` : ''}: ${warning}`,
  );
}

const adoptionWarning =
  'A hotfix took the place of the committed draft. Check "git diff" for edits that were not yet published, and commit it.';

/** What outlasts a pull in a meta.json. The dialects' sections go last, and this one's comes from the broker. */
function localSettings({ settingsKey }: Dialect, { main, ...settings }: JsonObject): JsonObject {
  const entries = Object.entries(settings);
  return Object.fromEntries([
    ...entries.filter(([key]) => !settingsKeys.includes(key)),
    ...entries.filter(([key, value]) => settingsKeys.includes(key) && key !== settingsKey && value),
  ]);
}

export function planPull(status: SyncStatus, { only, overwrite, keepsCommitted }: PullRequest): PullPlan {
  const { info, workspace, brokerState, drafts, synced, comparisons } = status;
  const asked = only && new Set(only);
  const dialect = dialectOf(info);
  const compared = new Map(comparisons.map((each) => [each.key, each]));
  const claimed = new Set<string>();
  const warnings = new Map<string, string | undefined>();
  /** The workspace's versions of each schema and script, with those that this pull adds. */
  const numbered = new Map<string, { number: number; body: JsonObject }[]>();
  const versionsOf = (key: string): readonly { number: number; body: JsonObject }[] =>
    numbered.get(key) ?? drafts.publishable.get(key)?.versions ?? [];

  const keys = new Set(only ?? [...brokerState.keys()].filter((key) => !drafts.elsewhere?.has(key)));
  const pinned = new Set<string>();
  for (const key of keys) {
    if (!isPolicyKind(itemOf(key).kind) || compared.get(key)?.state === 'in-sync') continue;
    for (const use of usesOf(readPolicy(latestOf(brokerState.get(key)) ?? {}))) {
      keys.add(keyOf(use));
      if (isPin(use)) pinned.add(`${keyOf(use)}/${use.version}`);
    }
  }

  function hasEdits(key: string): boolean {
    const { state, origin } = compared.get(key) ?? {};
    const isAdopted = origin?.isAdoptable && !keepsCommitted;
    return drafts.unpublishable.has(key) || state === 'changed' || (state === 'conflict' && !isAdopted);
  }

  function pullSource(kind: 'schema' | 'script', id: string, remote: readonly BrokerEntry[]): FileChange[] {
    const key = keyOf({ kind, id });
    const draft = findDraft(workspace, kind, id);
    const folder = draft?.key ?? keyFor(workspace, kind, id, claimed);
    // Edits that are being overwritten never become a version.
    const retained = (hasEdits(key) ? draft?.frozen : draft?.versions) ?? [];
    const versions = versionsOf(key).filter(({ number }) => retained.some((each) => each.number === number));
    const sources = new Map<number, Source>(retained.map(({ number, source }) => [number, source]));
    const changes: FileChange[] = [];
    const settings = localSettings(dialect, draft?.source.settings ?? {});
    let last = retained.at(-1)?.number ?? 0;

    for (const { body, version } of remote) {
      const isLatest = body === latestOf(remote);
      const known = versions.findLast((each) => sameContent(info, kind, each.body, body));
      const isNeeded = isLatest ? known?.number !== last : !known && pinned.has(`${key}/${version}`);
      if (draft && !isNeeded) continue;
      last = draft ? last + 1 : (version ?? 1);
      const fault = dialect.readFault?.(body);
      if (fault) throw new Failure(fault);
      const theirs = dialect.sourceOf(kind, body, last);
      if (!known) warnings.set(key, dialect.pullWarning?.(body, theirs, info) ?? warnings.get(key));
      // A version that the workspace has already is taken from there, where it is still as typed.
      const source = (draft && sources.get(known?.number ?? 0)) || {
        ...theirs,
        settings: { ...settings, ...theirs.settings },
      };
      sources.set(last, source);
      versions.push({ number: last, body });
      changes.push(...writeSource(`${folder}/versions/${last}`, id, source));
    }
    numbered.set(key, versions);
    const latest = sources.get(last);
    if (!latest || (changes.length === 0 && !hasEdits(key))) return [];
    const stale = Object.keys(draft?.source.files ?? {}).filter((name) => !(name in latest.files));
    return [
      ...(draft && !hasEdits(key) ? freeze(draft) : []),
      ...changes,
      ...stale.map((name) => ({ path: `${folder}/${name}`, text: null })),
      ...writeSource(folder, id, latest),
    ];
  }

  function pullPolicy(item: Item, remote: JsonObject): FileChange[] {
    if (compared.get(keyOf(item))?.state === 'in-sync') return [];
    const body = repin(policyBodyOf(readPolicy(remote)), (pin) => {
      const number = workspaceNumberOf(status, pin, versionsOf(keyOf(pin)));
      if (number !== undefined) return number;
      throw new Failure(`It pins version ${pin.version} of the ${nameOf(pin)}, which could not be pulled.`);
    });
    const path = draftKeyOf(keyOf(item)) ?? keyFor(workspace, 'policy', item.id, claimed);
    const { text, warning } = withPlaceholders(workspace, path, body);
    warnings.set(keyOf(item), warning);
    return [{ path, text }];
  }

  const draftKeyOf = (key: string): string | undefined =>
    (drafts.publishable.get(key) ?? drafts.unpublishable.get(key))?.draftKey;

  const changesByKey = new Map<string, FileChange[]>();
  const items: Pulled[] = [];
  const sourcesFirst = [...keys].sort(
    (a, b) => Number(isPolicyKind(itemOf(a).kind)) - Number(isPolicyKind(itemOf(b).kind)),
  );
  for (const key of sourcesFirst) {
    const { kind, id } = itemOf(key);
    const remote = brokerState.get(key);
    const file = draftKeyOf(key);
    if (!remote) {
      const reason = 'A policy uses it, but the broker does not give it out.';
      if (!file && !synced.has(key)) items.push({ kind, id, outcome: 'kept', skipped: true, reason });
      continue;
    }
    if (drafts.elsewhere?.has(key)) {
      items.push({
        kind,
        id,
        outcome: 'kept',
        skipped: true,
        isChoice: true,
        reason: 'It belongs to another environment.',
      });
      continue;
    }
    if (hasEdits(key) && !(overwrite && (asked?.has(key) ?? true))) {
      const reason = file
        ? 'The draft has unpublished edits.'
        : 'The draft was deleted, and that is not yet published.';
      const hasNews =
        compared.get(key)?.state !== 'changed' &&
        !sameContent(info, kind, synced.get(key)?.held, latestOf(remote));
      items.push({
        kind,
        id,
        file,
        outcome: 'kept',
        reason,
        ...(hasNews && { skipped: true, isChoice: true }),
      });
      continue;
    }
    try {
      const made = isPolicyKind(kind)
        ? pullPolicy({ kind, id }, latestOf(remote) ?? {})
        : pullSource(kind, id, remote);
      changesByKey.set(key, made);
      const warning =
        warnings.get(key) ?? (file && compared.get(key)?.origin?.isAdoptable ? adoptionWarning : undefined);
      if (made.length > 0) items.push({ kind, id, file, outcome: file ? 'updated' : 'added', warning });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      items.push({ kind, id, file, outcome: 'kept', skipped: true, reason: error.message });
    }
  }
  for (const { key, kind, id, draft, remote, state } of compared.values()) {
    if (remote.length === 0 && state !== 'new' && synced.has(key) && (asked?.has(key) ?? true))
      items.push({
        kind,
        id,
        file: draft?.draftKey,
        outcome: 'kept',
        reason: 'It is gone from the broker, so the draft now counts as new.',
      });
  }
  return { changes: [...changesByKey.values()].flat(), items, changesByKey };
}
