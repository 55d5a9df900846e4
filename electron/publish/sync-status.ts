import { itemOf, keyOf, latestOf, type BrokerState } from '../../shared/broker/broker-state';
import { sameAsSent, sameContent, sameVersions } from '../../shared/dialects/content';
import { dialectOf, infoShape } from '../../shared/dialects';
import { sameJson } from '../../shared/json/value';
import { compare, type SyncInput, type SyncStatus } from '../../shared/publish/compare';
import type { Drafts } from '../../shared/publish/desired';
import { keysOfOtherEnvironments, noteOwners } from '../../shared/publish/environments';
import type { ItemQuery } from '../brokers/broker';
import { isWritable } from '../files/write';
import { draftsFor } from './drafts';
import { withHistory } from './git-history/with-history';
import { readRecord, writeRecord, type SyncRecord } from './sync-record';
import type { Target } from './target';

/** Notes what the broker holds, and what it now agrees on. Returns whether that is news. */
function remember(record: SyncRecord, status: SyncStatus): boolean {
  const { info, brokerState, comparisons } = status;
  let isNews =
    noteOwners(record.owners, status) ||
    record.seenAt === null ||
    JSON.stringify(infoShape.parse(info)) !== JSON.stringify(infoShape.parse(record.info));
  record.info = info;
  for (const { key, kind, state, remote } of comparisons) {
    const latest = latestOf(remote);
    if (!latest) continue;
    const seen = record.seen.get(key);
    const isAsSeen = sameVersions(info, kind, seen, remote);
    if (!isAsSeen) record.seen.set(key, remote);
    const base = record.synced.get(key)?.held;
    const isAgreed =
      state !== 'in-sync' || (isAsSeen && base === latestOf(seen)) || sameContent(info, kind, base, latest);
    if (!isAgreed) record.synced.set(key, { held: latest });
    isNews ||= !isAsSeen || !isAgreed;
  }
  for (const key of record.seen.keys()) if (!brokerState.has(key)) isNews = record.seen.delete(key);
  // A reset broker has agreed on nothing, and an item that is gone from both the drafts and the broker is no longer managed.
  const open = new Set(
    comparisons.flatMap(({ key, state, remote }) => (remote.length === 0 && state !== 'new' ? key : [])),
  );
  for (const key of record.synced.keys())
    if (!brokerState.has(key) && !open.has(key)) isNews = record.synced.delete(key);
  return isNews;
}

/** Where a broker's answers leave parts out, what it was sent stands in for them, or else an equal draft. */
function withHiddenParts({ info, drafts, brokerState, synced }: SyncInput): BrokerState {
  const { answerFor } = dialectOf(info);
  if (!answerFor) return brokerState;
  return new Map(
    [...brokerState].map(([key, entries]) => {
      const [{ kind }, answer, base] = [itemOf(key), latestOf(entries), synced.get(key)];
      const known = [base?.sent, base?.held, drafts.publishable.get(key)?.body].filter((each) => !!each);
      if (known.every((each) => sameJson(answerFor(each), each))) return [key, entries];
      const body = known.find((each) => sameAsSent(info, kind, answerFor(each), answer));
      return [key, body && !sameAsSent(info, kind, body, answer) ? [{ body }] : entries];
    }),
  );
}

/** Offline, it goes by what the broker had when it was last listed. */
export async function syncStatusOf(target: Target, list = target.link?.broker.list): Promise<SyncStatus> {
  const { link, store, runtime } = target;
  const workspace = store.current();
  const { seenAt, synced, info: storedInfo } = readRecord(target);
  const info = link?.broker.info ?? storedInfo;
  function* expected({ publishable }: Drafts): Generator<ItemQuery> {
    yield* publishable.values();
    for (const [key, base] of synced) yield { ...itemOf(key), body: base.held };
  }
  // Most brokers can be listed while the drafts are being converted.
  const converting = draftsFor(workspace, runtime, info);
  const queries = converting.then(expected, () => []);
  const [drafts, firstListed] = await Promise.all([converting, list?.(queries)]);
  // Another Sluice has published meanwhile, so the list may be older than the record.
  const listed = readRecord(target).seenAt === seenAt ? firstListed : await list?.(expected(drafts));
  const record = readRecord(target);
  const answered = {
    info,
    drafts: {
      ...withBrokenPolicies(drafts, record),
      elsewhere: keysOfOtherEnvironments(workspace, record.owners),
    },
    brokerState: listed ?? record.seen,
    synced: record.synced,
  };
  const input = { ...answered, brokerState: withHiddenParts(answered) };
  const result = { ...input, workspace, comparisons: compare(input), seenAt: record.seenAt };
  // A plan needs no disk: without this note, a later one only knows less.
  if (listed && remember(record, result) && isWritable(target.folder))
    await writeRecord(target, record).catch(() => undefined);
  return withHistory(target, result);
}

/** A policy that is not JSON does not say of which kind it is. It is the one that was last synced. */
function withBrokenPolicies(drafts: Drafts, { synced }: SyncRecord): Drafts {
  const unpublishable = [...drafts.unpublishable].map(([key, entry]) => {
    const other = keyOf({ kind: 'behavior-policy', id: itemOf(key).id });
    const isOther = itemOf(key).kind === 'data-policy' && synced.has(other) && !drafts.publishable.has(other);
    return [isOther && entry.cause === 'broken' ? other : key, entry] as const;
  });
  return { publishable: drafts.publishable, unpublishable: new Map(unpublishable) };
}
