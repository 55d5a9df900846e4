import {
  isPolicyKind,
  itemOf,
  latestOf,
  type BrokerEntry,
  type BrokerState,
  type Item,
} from '../broker/broker-state';
import { sameContent } from '../dialects/content';
import { storesVersions, type BrokerInfo } from '../dialects';
import type { JsonObject } from '../json/value';
import type { Drafts, DesiredItem } from './desired';
import { mapVersions, type PinMapping } from './versions';

/** The three-way comparison: the drafts, the broker now, and what the two last agreed on. */

export interface Synced {
  /** The broker's body at that time. */
  held: JsonObject;
  /** The draft's, where the broker kept something other than it was sent. */
  sent?: JsonObject;
}

export interface Sides {
  info: BrokerInfo;
  drafts: Drafts;
  brokerState: BrokerState;
  /** By `keyOf`. An item that is here is one that Sluice manages. */
  synced: ReadonlyMap<string, Synced>;
}

export type SyncState = 'new' | 'changed' | 'in-sync' | 'changed-on-broker' | 'conflict';

export interface Comparison extends Item {
  key: string;
  state: SyncState;
  /** Undefined if the draft was deleted. */
  wanted?: DesiredItem;
  /** The draft with the broker's version numbers. */
  desired?: JsonObject;
  held: readonly BrokerEntry[];
  /** What to send so that the broker holds the draft. */
  target: BrokerEntry[];
  pins: PinMapping[];
}

const none: readonly BrokerEntry[] = [];

export function compare({ info, drafts, brokerState, synced }: Sides): Comparison[] {
  const versions = mapVersions(info, drafts, brokerState);
  // A broker that has lost everything was reset. Nobody chose to delete each item.
  let wasReset = true;
  for (const key of synced.keys()) if (brokerState.has(key)) wasReset = false;

  function stateOf(wanted: DesiredItem, desired: JsonObject, theirs?: JsonObject, base?: Synced): SyncState {
    const same = (a?: JsonObject, b?: JsonObject): boolean => sameContent(info, wanted.kind, a, b);
    if (same(desired, theirs)) return 'in-sync';
    if (!theirs && (!base || wasReset)) return 'new';
    const draftChanged = !base || !same(desired, base.sent ?? base.held);
    if (base && same(theirs, base.held)) return draftChanged ? 'changed' : 'in-sync';
    // The workspace has seen a version that it holds frozen, as after a colleague's commit.
    const frozen = wanted.versions.filter((version) => version.frozen).slice(base ? -1 : 0);
    if (frozen.some(({ body }) => same(body, theirs))) return 'changed';
    return draftChanged ? 'conflict' : 'changed-on-broker';
  }

  const comparisons: Comparison[] = [];
  for (const [key, wanted] of drafts.wanted) {
    const { kind, id } = wanted;
    const held = brokerState.get(key) ?? none;
    const { body: desired, pins } = isPolicyKind(kind)
      ? versions.translate(wanted)
      : { body: wanted.body, pins: [] };
    const isVersioned = storesVersions(info, kind);
    let state = stateOf(wanted, desired, latestOf(held), synced.get(key));
    const isSettled = state === 'in-sync' && !versions.isPinned(key);
    const target = isSettled ? [] : isVersioned ? versions.uploadsOf(wanted) : [{ body: desired }];
    // An older version that a policy now pins has to go up, and then the draft again.
    if (state === 'in-sync' && isVersioned && target.length > 1) state = 'changed';
    comparisons.push({ kind, id, key, state, wanted, desired, held, target, pins });
  }
  for (const [key, base] of synced) {
    const held = brokerState.get(key);
    if (!held || drafts.wanted.has(key) || drafts.withheld.has(key)) continue;
    const item = itemOf(key);
    const state = sameContent(info, item.kind, latestOf(held), base.held) ? 'changed' : 'conflict';
    comparisons.push({ ...item, key, state, held, target: [], pins: [] });
  }
  return comparisons;
}

/** The state of each draft that this broker has a place for, by draft key. */
export function statesOf(
  { drafts, synced }: Sides,
  comparisons: readonly Comparison[],
): Record<string, SyncState> {
  const states: Record<string, SyncState> = {};
  for (const [key, { draftKey, cause }] of drafts.withheld)
    if (cause === 'broken') states[draftKey] = synced.has(key) ? 'changed' : (states[draftKey] ?? 'new');
  for (const { wanted, state } of comparisons) if (wanted) states[wanted.draftKey] = state;
  return states;
}
