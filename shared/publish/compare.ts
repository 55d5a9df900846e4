import {
  isPolicyKind,
  itemOf,
  latestOf,
  type BrokerEntry,
  type BrokerState,
  type Item,
  type Kind,
} from '../broker/broker-state';
import { sameAsSent, sameContent } from '../dialects/content';
import { storesVersions, type BrokerInfo } from '../dialects';
import type { JsonObject } from '../json/value';
import type { Workspace } from '../workspace/workspace';
import type { Drafts, DesiredItem } from './desired';
import { mapVersions, type PinMapping } from './versions';

/** The three-way comparison: the drafts, the broker now, and what the two last agreed on. */

export interface Synced {
  /** The broker's body at that time, under the key that sync.json has for it. */
  held: JsonObject;
  /** The draft's, where the broker stored something other than it was sent. */
  sent?: JsonObject;
  /** Set if the user merged `held` into the draft, or turned it down. */
  merge?: {
    /** What the draft held before. Back at one of these, it has lost the merge, and `base` counts again. */
    drafts: JsonObject[];
    base?: Pick<Synced, 'held' | 'sent'>;
    /** The commit that has `held`, and that the checkout lacked. */
    commit?: string;
  };
}

export const syncedOf = (info: BrokerInfo, kind: Kind, body: JsonObject, sent?: JsonObject): Synced =>
  sameAsSent(info, kind, body, sent) ? { held: body } : { held: body, sent };

export interface SyncInput {
  info: BrokerInfo;
  drafts: Drafts;
  brokerState: BrokerState;
  /** By `keyOf`. An item that is here is one that Sluice manages. */
  synced: ReadonlyMap<string, Synced>;
}

export type SyncState = 'new' | 'changed' | 'in-sync' | 'changed-on-broker' | 'conflict';

/** What git history tells of the broker's side. */
export interface Origin {
  /**
   * `hotfix`: no commit has it. `revert`: `commit` has it, and the checkout lacks that. `shallow`: the clone cannot tell.
   * `earlier`: the broker has gone to an ancestor's content, though the draft has not changed.
   */
  cause: 'hotfix' | 'revert' | 'shallow' | 'earlier';
  commit?: string;
  /** The draft has nothing new, so the rest can be published without it. */
  isLeftAlone?: boolean;
  /** The draft is as committed, and has no edit that is known to be unpublished. */
  isAdoptable?: boolean;
}

export interface Comparison extends Item {
  key: string;
  state: SyncState;
  /** Undefined if the draft was deleted. */
  draft?: DesiredItem;
  /** The draft with the broker's version numbers. */
  desired?: JsonObject;
  remote: readonly BrokerEntry[];
  /** What to send so that the broker holds the draft. */
  target: BrokerEntry[];
  pins: PinMapping[];
  /** What the draft and the broker last agreed on. */
  base?: Synced;
  origin?: Origin;
}

/** The drafts, the broker and the last sync, and how they compare. */
export interface SyncStatus extends SyncInput {
  workspace: Workspace;
  comparisons: Comparison[];
  seenAt: string | null;
  /** Why the git history could not be used, or only in part. */
  historyWarning?: string;
}

export function compare({ info, drafts, brokerState, synced }: SyncInput): Comparison[] {
  const versions = mapVersions(info, drafts, brokerState);
  // A broker that has lost everything was reset. Nobody chose to delete each item.
  const wasReset = ![...synced.keys()].some((key) => brokerState.has(key));

  function stateOf(draft: DesiredItem, desired: JsonObject, theirs?: JsonObject, base?: Synced): SyncState {
    const same = (a?: JsonObject, b?: JsonObject): boolean => sameContent(info, draft.kind, a, b);
    if (sameAsSent(info, draft.kind, desired, theirs)) return 'in-sync';
    if (!theirs && (!base || wasReset)) return 'new';
    const draftChanged = !base || !sameAsSent(info, draft.kind, desired, base.sent ?? base.held);
    if (base && same(theirs, base.held)) return draftChanged ? 'changed' : 'in-sync';
    // The workspace has seen a version that it holds frozen, as after a colleague's commit.
    const frozen = draft.versions.filter((version) => version.frozen).slice(base ? -1 : 0);
    if (frozen.some(({ body }) => same(body, theirs))) return 'changed';
    return draftChanged ? 'conflict' : 'changed-on-broker';
  }

  const comparisons: Comparison[] = [];
  for (const [key, draft] of drafts.publishable) {
    const { kind, id } = draft;
    const remote = brokerState.get(key) ?? [];
    const { body: desired, pins } = isPolicyKind(kind)
      ? versions.translate(draft)
      : { body: draft.body, pins: [] };
    const isVersioned = storesVersions(info, kind);
    const { merge } = synced.get(key) ?? {};
    const isUnmerged = merge?.drafts.some((old) =>
      [draft.body, desired].some((body) => sameAsSent(info, kind, old, body)),
    );
    const base = isUnmerged ? merge?.base : synced.get(key);
    let state = stateOf(draft, desired, latestOf(remote), base);
    const isDone = state === 'in-sync' && !versions.isPinned(key);
    const target = isDone ? [] : isVersioned ? versions.uploadsOf(draft) : [{ body: desired }];
    // An older version that a policy now pins has to go up, and then the draft again.
    if (state === 'in-sync' && isVersioned && target.length > 1) state = 'changed';
    comparisons.push({ kind, id, key, state, draft, desired, remote, target, pins, base });
  }
  for (const [key, base] of synced) {
    const remote = brokerState.get(key);
    if (!remote || drafts.publishable.has(key) || drafts.unpublishable.has(key)) continue;
    if (drafts.elsewhere?.has(key)) continue;
    const item = itemOf(key);
    const state = sameContent(info, item.kind, latestOf(remote), base.held) ? 'changed' : 'conflict';
    comparisons.push({ ...item, key, state, remote, target: [], pins: [], base });
  }
  return comparisons;
}

/** The state of each draft that this broker can store, by draft key. */
export function statesOf({ drafts, synced, comparisons }: SyncStatus): Record<string, SyncState> {
  const states: Record<string, SyncState> = {};
  for (const [key, { draftKey, cause }] of drafts.unpublishable)
    if (cause === 'broken') states[draftKey] = synced.has(key) ? 'changed' : (states[draftKey] ?? 'new');
  for (const { draft, state } of comparisons) if (draft) states[draft.draftKey] = state;
  return states;
}
