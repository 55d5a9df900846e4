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

export interface Attempt {
  /** An earlier attempt was cut short after it had sent something. */
  isResumed?: boolean;
  /** Told before each request that the broker may get this change, and afterwards if it certainly did not. */
  note?: (isSent: boolean) => Promise<void>;
}

/** `isTheirs`: the broker refused the request, but someone else has brought about the same. */
type Outcome = { now: BrokerEntry[]; isTheirs?: boolean };

/** Any other failure leaves it open whether the broker acted. */
function isRefusal(error: unknown): boolean {
  const { status = 0 } = errorDetailsOf(error);
  return status >= 400 && status < 500;
}

/**
 * One request. `body` is what it leaves as the latest; none for a deletion. It has succeeded too if the broker is found
 * to hold `goal`, which is what the whole change is for.
 */
function write(
  { broker, retryPolicy }: Link,
  item: Item,
  { from, body, goal = body }: { from: BrokerEntry[]; body?: JsonObject; goal?: JsonObject },
  count: (requests: number) => Promise<void>,
): Promise<Outcome> {
  const { info } = broker;
  const isMet = (now: BrokerEntry[]): boolean =>
    [body, goal].some((each) => sameContent(info, item.kind, latestOf(now), each));
  let isUncertain = false;

  async function send(): Promise<BrokerEntry[]> {
    if (!body) return broker.remove(item).then(() => []);
    if (storesVersions(info, item.kind)) return [...from, await broker.create(item, body)];
    return [await (from.length > 0 ? broker.update(item, body) : broker.create(item, body))];
  }

  return withRetries(retryPolicy, async () => {
    if (isUncertain) {
      const now = await broker.read(item).catch((error: unknown) => {
        // The read has had its own retries.
        throw new BrokerError(messageOf(error), { ...errorDetailsOf(error), transient: false });
      });
      if (!sameVersions(info, item.kind, now, from)) {
        if (isMet(now)) return { now };
        throw changedMeanwhile(item);
      }
    }
    await count(1);
    try {
      return { now: await send() };
    } catch (error) {
      if (isRefusal(error)) await count(-1);
      else isUncertain = true;
      const { transient, isUnreachable, needsLogin } = errorDetailsOf(error);
      if (transient || isUnreachable || needsLogin) throw error;
      // It may be a duplicate: of someone else's request, or of an earlier attempt that only got through now.
      const now = await broker.read(item).catch(() => from);
      if (sameVersions(info, item.kind, now, from) || !isMet(now)) throw error;
      return { now, isTheirs: !isUncertain };
    }
  });
}

/** An item that is missing may be one that someone else is replacing just now, so that gets a moment to end. */
function readAfterGap({ broker, retryPolicy }: Link, change: Change): Promise<BrokerEntry[]> {
  return withRetries(retryPolicy, async () => {
    const now = await broker.read(change).catch((error: unknown) => {
      throw new BrokerError(messageOf(error), { ...errorDetailsOf(error), transient: false });
    });
    if (now.length === 0) throw new BrokerError(changedMeanwhile(change).message, { transient: true });
    return now;
  });
}

/** Reads the item, checks that it is as planned, and writes it. Returns its versions afterwards. */
export async function applyChange(
  link: Link,
  change: Change,
  { isResumed = false, note }: Attempt = {},
): Promise<BrokerEntry[]> {
  const { info } = link.broker;
  const { kind, before, target } = change;
  const isReplace = actionOf(info, change) === 'replace';
  let now = await (isReplace && !isResumed ? readAfterGap(link, change) : link.broker.read(change));
  let requests = 0;
  async function count(more: number): Promise<void> {
    requests += more;
    await note?.(requests > 0);
  }

  if (storesVersions(info, kind) && target.length > 0) {
    const added = now.slice(before.length);
    const isOnCourse =
      sameVersions(info, kind, now.slice(0, before.length), before) &&
      added.every(({ body }, at) => sameContent(info, kind, body, target[at]?.body));
    if (!isOnCourse) throw changedMeanwhile(change);
    const goal = latestOf(target);
    for (let at = added.length; at < target.length; at = Math.max(at + 1, now.length - before.length))
      ({ now } = await write(link, change, { from: now, body: target[at]?.body, goal }, count));
    return now;
  }

  const [old, body] = [latestOf(now), latestOf(target)];
  if (sameContent(info, kind, old, body) && !isHidden(info, change)) return now;
  const isInGap = isResumed && !old && isReplace;
  if (!isInGap && !sameVersions(info, kind, now, before)) throw changedMeanwhile(change);
  let outcome: Outcome = { now };
  const deletesFirst = old && body && dialectOf(info).replaceWarning?.(kind, old, body);
  if (deletesFirst) outcome = await write(link, change, { from: now, goal: body }, count);
  if (!deletesFirst || outcome.now.length === 0)
    outcome = await write(link, change, { from: outcome.now, body }, count);
  // What stands there now is the other's work, whoever deleted the old one.
  if (outcome.isTheirs) await note?.(false);
  return outcome.now;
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
