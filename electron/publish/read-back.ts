import { setTimeout as sleep } from 'node:timers/promises';
import { keyOf, latestOf, nameOf, type BrokerEntry } from '../../shared/broker/broker-state';
import { storesVersions, type BrokerInfo } from '../../shared/dialects';
import { sameContent } from '../../shared/dialects/content';
import { messageOf } from '../../shared/failure';
import type { Change } from '../../shared/publish/change';
import { describeDifferences, storedDifferently } from '../../shared/publish/stored-differently';
import type { Link } from '../brokers/link';
import { itemQueriesOf, type Journal } from './journal';

/** Brokers have no compare-and-swap, so the only way to learn of a lost edit is to look afterwards. */

export interface ReadBack {
  /** Each way in which the broker differs from what it was sent. */
  remains: string[];
  /** The keys of the items that someone else wrote at the same time. */
  contested: string[];
  /** Of those, the ones where the other's content won. */
  lost: Set<string>;
}

const maxSettleMilliseconds = 3000;

/**
 * Someone who read an item just before this run wrote it has a write under way, and that takes about as long as this
 * run's did. So it is given twice that time to land.
 */
export const settledAfter = (began: number, now = performance.now()): number =>
  now + Math.min(2 * (now - began), maxSettleMilliseconds);

function lossOf(info: BrokerInfo, change: Change, now: readonly BrokerEntry[]): string | undefined {
  const [sent, held] = [latestOf(change.target), latestOf(now)];
  if ([sent, latestOf(change.after)].some((body) => sameContent(info, change.kind, body, held)))
    return undefined;
  const how = !sent
    ? 'is on the broker again'
    : held
      ? `on the broker differs from what was sent${describeDifferences(info, change, sent, held)}`
      : 'is gone from the broker';
  return `The ${nameOf(change)} ${how}. Someone else may have published at the same moment. Plan again to compare.`;
}

/** A version that someone added between this run's read and its write is no longer the latest. */
function supersededBy(info: BrokerInfo, change: Change, now: readonly BrokerEntry[]): string | undefined {
  const { kind, before, target } = change;
  const theirs = now
    .slice(storesVersions(info, kind) ? before.length : now.length, -1)
    .find((entry) => !target.some(({ body }) => sameContent(info, kind, body, entry.body)));
  const isOwn = change.after?.some(({ version }) => version === theirs?.version);
  return theirs && !isOwn
    ? `Someone else added version ${theirs.version} of the ${nameOf(change)} at the same moment, and it is no longer the latest. Tell them.`
    : undefined;
}

export async function readBack({ broker }: Link, journal: Journal, settledAt: number): Promise<ReadBack> {
  const { info, changes } = journal;
  const remains = changes.flatMap(
    (change) => storedDifferently(info, change, latestOf(change.target), latestOf(change.after)) ?? [],
  );
  const result: ReadBack = { remains, contested: [], lost: new Set() };
  await sleep(Math.max(0, settledAt - performance.now()));
  try {
    const brokerState = await broker.list(itemQueriesOf(journal));
    for (const change of changes) {
      const now = brokerState.get(keyOf(change)) ?? [];
      const loss = lossOf(info, change, now);
      const finding = loss ?? supersededBy(info, change, now);
      if (!finding) continue;
      remains.push(finding);
      result.contested.push(keyOf(change));
      if (loss) result.lost.add(keyOf(change));
    }
  } catch (error) {
    remains.push(`The broker took every change, but could not be read back. ${messageOf(error)}`);
  }
  return result;
}
