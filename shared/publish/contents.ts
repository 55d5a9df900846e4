import { itemOf, kinds, latestOf, type Item } from '../broker/broker-state';
import { derived } from '../derived';
import { dialectOf } from '../dialects';
import { sameContent } from '../dialects/content';
import { compareNaturally } from '../text/natural-order';
import type { Comparison, SyncStatus } from './compare';
import { conflictOf } from './conflict';

/** The comparison as a list of all that a broker holds, beside the drafts. */

/** In the order in which they are offered as filters. */
export const stateWords = {
  conflict: 'Conflict',
  'changed-here': 'Changed here',
  'changed-there': 'Changed there',
  'only-here': 'Only here',
  'only-there': 'Only there',
  'deleted-here': 'Deleted here',
  'deleted-there': 'Deleted there',
  same: 'Same',
};

export type ContentState = keyof typeof stateWords;

export interface ContentRow extends Item {
  key: string;
  state: ContentState;
  /** The draft's key. */
  file?: string;
  /** The broker's latest, where it keeps versions. */
  version?: number;
  /** What the state alone does not say. */
  note?: string;
  canPull: boolean;
  canPublish: boolean;
  canResolve: boolean;
}

function contentStateOf({ state, draft, remote }: Comparison): ContentState {
  if (state === 'in-sync') return 'same';
  if (state === 'conflict') return 'conflict';
  if (state === 'changed-on-broker') return remote.length > 0 ? 'changed-there' : 'deleted-there';
  return !draft ? 'deleted-here' : remote.length > 0 ? 'changed-here' : 'only-here';
}

export const compareItems = (a: Item, b: Item): number =>
  compareNaturally(a.id, b.id) || kinds.indexOf(a.kind) - kinds.indexOf(b.kind);

const rowsByKey = derived((status: SyncStatus): ReadonlyMap<string, ContentRow> => {
  const { info, brokerState, drafts, synced, comparisons } = status;
  const rows = new Map<string, ContentRow>();

  function add(key: string, state: ContentState, rest: Partial<ContentRow>): void {
    const remote = brokerState.get(key);
    const fault = remote && dialectOf(info).readFault?.(latestOf(remote) ?? {});
    rows.set(key, {
      ...itemOf(key),
      key,
      state,
      version: remote?.at(-1)?.version,
      ...{ canPull: !!remote && state !== 'same', canPublish: false, canResolve: false },
      ...rest,
      ...(fault && {
        note: `Sluice cannot read the broker's side. ${fault}`,
        canPull: false,
        canResolve: false,
      }),
    });
  }

  for (const comparison of comparisons) {
    const { key, state, draft } = comparison;
    const conflict = conflictOf(comparison, status);
    add(key, contentStateOf(comparison), {
      file: draft?.draftKey,
      note: conflict?.reason,
      canPublish: state === 'new' || state === 'changed',
      canResolve: !!conflict,
    });
  }
  for (const [key, { draftKey, reason }] of drafts.unpublishable) {
    if (rows.has(key)) continue;
    const theirs = latestOf(brokerState.get(key));
    const isAsAgreed = sameContent(info, itemOf(key).kind, theirs, synced.get(key)?.held);
    add(key, !theirs ? 'only-here' : isAsAgreed ? 'changed-here' : 'conflict', {
      file: draftKey,
      note: `The draft cannot be published. ${reason}`,
    });
  }
  const elsewhere = { note: 'It belongs to another environment.', canPull: false };
  for (const key of brokerState.keys())
    if (!rows.has(key)) add(key, 'only-there', drafts.elsewhere?.has(key) ? elsewhere : {});
  return rows;
});

export const contentRowOf = (status: SyncStatus, key: string): ContentRow | undefined =>
  rowsByKey(status).get(key);

export const contentRows = (status: SyncStatus): ContentRow[] =>
  [...rowsByKey(status).values()].sort(compareItems);
