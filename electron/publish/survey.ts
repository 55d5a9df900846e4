import { itemOf, keyOf, latestOf } from '../../shared/broker/broker-state';
import { sameContent, sameVersions } from '../../shared/dialects/content';
import { infoShape } from '../../shared/dialects';
import { compare, type Comparison, type Sides } from '../../shared/publish/compare';
import type { Workspace } from '../../shared/workspace/workspace';
import type { ItemQuery } from '../brokers/broker';
import { draftsFor } from './drafts';
import { readRecord, writeRecord, type SyncRecord } from './sync-record';
import type { Target } from './target';

/** The three sides, and how they compare. */
export interface Survey extends Sides {
  workspace: Workspace;
  comparisons: Comparison[];
  seenAt: string | null;
}

/** Notes what the broker holds, and what it now agrees on. Returns whether that is news. */
function remember(record: SyncRecord, { info, brokerState, comparisons }: Survey): boolean {
  let isNews =
    record.seenAt === null ||
    JSON.stringify(infoShape.parse(info)) !== JSON.stringify(infoShape.parse(record.info));
  record.info = info;
  for (const { key, kind, state, held } of comparisons) {
    const latest = latestOf(held);
    if (!latest) continue;
    const seen = record.seen.get(key);
    const isAsSeen = sameVersions(info, kind, seen, held);
    if (!isAsSeen) record.seen.set(key, held);
    const base = record.synced.get(key)?.held;
    const isAgreed =
      state !== 'in-sync' || (isAsSeen && base === latestOf(seen)) || sameContent(info, kind, base, latest);
    if (!isAgreed) record.synced.set(key, { held: latest });
    isNews ||= !isAsSeen || !isAgreed;
  }
  for (const key of record.seen.keys()) if (!brokerState.has(key)) isNews = record.seen.delete(key);
  // A reset broker has agreed on nothing, and an item that is gone from both sides is no longer managed.
  const open = new Set<string>();
  for (const { key, state, held } of comparisons) if (held.length === 0 && state !== 'new') open.add(key);
  for (const key of record.synced.keys())
    if (!brokerState.has(key) && !open.has(key)) isNews = record.synced.delete(key);
  return isNews;
}

/** Offline, it goes by what the broker held when it was last listed. */
export async function survey(target: Target, list = target.link?.broker.list): Promise<Survey> {
  const { link, store, runtime } = target;
  const workspace = store.current();
  const info = link?.broker.info ?? readRecord(target).info;
  const { seenAt, synced } = readRecord(target);
  function* expected({ wanted }: Sides['drafts']): Generator<ItemQuery> {
    yield* wanted.values();
    for (const [key, { held }] of synced) yield { ...itemOf(key), body: held };
  }
  // Most brokers can be listed while the drafts are being converted.
  const converting = draftsFor(workspace, runtime, info);
  const seeking = converting.then(expected, () => []);
  const [drafts, firstListed] = await Promise.all([converting, list?.(seeking)]);
  // Another Sluice has published meanwhile, so the list may be older than the record.
  const listed = readRecord(target).seenAt === seenAt ? firstListed : await list?.(expected(drafts));
  const record = readRecord(target);
  const sides = {
    info,
    drafts: withBrokenPolicies(drafts, record),
    brokerState: listed ?? record.seen,
    synced: record.synced,
  };
  const result = { ...sides, workspace, comparisons: compare(sides), seenAt: record.seenAt };
  if (listed && remember(record, result)) await writeRecord(target, record);
  return result;
}

/** A policy that is not JSON does not say of which kind it is. It is the one that was last synced. */
function withBrokenPolicies(drafts: Sides['drafts'], { synced }: SyncRecord): Sides['drafts'] {
  const withheld = [...drafts.withheld].map(([key, entry]) => {
    const other = keyOf({ kind: 'behavior-policy', id: itemOf(key).id });
    const isOther = itemOf(key).kind === 'data-policy' && synced.has(other) && !drafts.wanted.has(other);
    return [isOther && entry.cause === 'broken' ? other : key, entry] as const;
  });
  return { wanted: drafts.wanted, withheld: new Map(withheld) };
}
