import {
  isPolicyKind,
  latestOf,
  nameOf,
  type BrokerEntry,
  type Item,
} from '../../shared/broker/broker-state';
import { sameContent, sameVersions } from '../../shared/dialects/content';
import { dialectOf, storesVersions } from '../../shared/dialects';
import { messageOf } from '../../shared/failure';
import type { JsonObject } from '../../shared/json/value';
import { actionOf, isHidden, type Change } from '../../shared/publish/change';
import { BrokerError, errorDetailsOf } from '../brokers/broker-error';
import type { Link } from '../brokers/link';
import { withRetries } from '../brokers/retry';

/** Makes one change on a broker, never twice and never over someone else's. */

export const changedMeanwhile = (item: Item): BrokerError =>
  new BrokerError(
    `The ${nameOf(item)} has changed on the broker since the plan was made. Plan again to see how.`,
  );

/** One request. `body` is what it leaves as the latest; none for a deletion. Returns the item's versions afterwards. */
function write(
  { broker, retryPolicy }: Link,
  item: Item,
  from: BrokerEntry[],
  body?: JsonObject,
): Promise<BrokerEntry[]> {
  const { info } = broker;
  const isVersioned = storesVersions(info, item.kind);
  let isUncertain = false;

  async function send(): Promise<BrokerEntry[]> {
    if (!body) return broker.remove(item).then(() => []);
    if (isVersioned) return [...from, await broker.create(item, body)];
    return [await (from.length > 0 ? broker.update(item, body) : broker.create(item, body))];
  }

  return withRetries(retryPolicy, async () => {
    if (isUncertain) {
      const now = await broker.read(item).catch((error: unknown) => {
        // The read has had its own retries.
        throw new BrokerError(messageOf(error), { ...errorDetailsOf(error), transient: false });
      });
      if (!sameVersions(info, item.kind, now, from)) {
        if (sameContent(info, item.kind, latestOf(now), body)) return now;
        throw changedMeanwhile(item);
      }
    }
    const isRetry = isUncertain;
    isUncertain = true;
    return send().catch(async (error: unknown) => {
      // An earlier attempt that only got through after the read makes this one a duplicate.
      if (!isRetry || errorDetailsOf(error).transient) throw error;
      const now = await broker.read(item);
      if (sameContent(info, item.kind, latestOf(now), body)) return now;
      throw error;
    });
  });
}

/** Picks up where an earlier attempt was cut short, if `isResumed`. Returns the item's versions afterwards. */
export async function applyChange(link: Link, change: Change, isResumed = false): Promise<BrokerEntry[]> {
  const { info } = link.broker;
  const { kind, before, target } = change;
  let now = await link.broker.read(change);

  if (storesVersions(info, kind) && target.length > 0) {
    const added = now.slice(before.length);
    const isOnCourse =
      sameVersions(info, kind, now.slice(0, before.length), before) &&
      added.every(({ body }, at) => sameContent(info, kind, body, target[at]?.body));
    if (!isOnCourse) throw changedMeanwhile(change);
    for (const { body } of target.slice(added.length)) now = await write(link, change, now, body);
    return now;
  }

  const [old, body] = [latestOf(now), latestOf(target)];
  if (sameContent(info, kind, old, body) && !isHidden(info, change)) return now;
  const isInGap = isResumed && !old && actionOf(info, change) === 'replace';
  if (!isInGap && !sameVersions(info, kind, now, before)) throw changedMeanwhile(change);
  if (old && body && dialectOf(info).replaceWarning?.(kind, old, body)) now = await write(link, change, now);
  return write(link, change, now, body);
}

/** The numbers that the broker gave, by those expected, where they differ. */
export function unexpectedVersionsIn(
  { kind, target }: Change,
  after: readonly BrokerEntry[],
): Map<number, number> {
  const given = isPolicyKind(kind) ? [] : after.slice(-target.length);
  const numbers = new Map<number, number>();
  for (const [at, { version: expected }] of target.entries()) {
    const actual = given[at]?.version;
    if (expected !== undefined && actual !== undefined && actual !== expected) numbers.set(expected, actual);
  }
  return numbers;
}
