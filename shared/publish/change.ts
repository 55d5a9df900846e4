import { isPolicyKind, kinds, latestOf, nameOf, type BrokerEntry, type Item } from '../broker/broker-state';
import { sameAsSent, sameContent } from '../dialects/content';
import { repin } from '../broker/policy-body';
import { dialectOf, storesVersions, type BrokerInfo } from '../dialects';
import { countOf } from '../text/wording';

/** What a publish does to one item. It holds all that is needed to finish or undo it, even after a crash. */
export interface Change extends Item {
  before: readonly BrokerEntry[];
  /** The versions to add, or the body to put in place. Empty deletes the item. */
  target: readonly BrokerEntry[];
  /** What the broker had once the change was made. */
  after?: readonly BrokerEntry[];
}

export type Action = 'create' | 'new-version' | 'update' | 'replace' | 'delete';

export function actionOf(info: BrokerInfo, { kind, before, target }: Change): Action {
  const [from, to] = [latestOf(before), latestOf(target)];
  if (!to) return 'delete';
  if (!from) return 'create';
  if (storesVersions(info, kind)) return 'new-version';
  return dialectOf(info).replaceWarning?.(kind, from, to) ? 'replace' : 'update';
}

/** What policies use comes before them, and goes after them. Deletions are last, so that a rename leaves no gap. */
export function inDependencyOrder<T extends Pick<Change, 'kind' | 'target'>>(changes: readonly T[]): T[] {
  const rank = ({ kind, target }: T): number =>
    target.length > 0 ? kinds.indexOf(kind) : 2 * kinds.length - kinds.indexOf(kind);
  return changes.toSorted((a, b) => rank(a) - rank(b));
}

/** Corrects the changes for a broker that numbered an item's new versions otherwise than expected. */
export function renumber(
  changes: readonly Change[],
  item: Item,
  numbers: ReadonlyMap<number, number>,
): Change[] {
  const isItem = ({ kind, id }: Item): boolean => kind === item.kind && id === item.id;
  const corrected = (change: Change, { body, version }: BrokerEntry): BrokerEntry => {
    if (isItem(change)) return { body, version: numbers.get(version ?? 0) ?? version };
    if (!isPolicyKind(change.kind)) return { body, version };
    return { body: repin(body, (pin) => (isItem(pin) ? numbers.get(Number(pin.version)) : undefined)) };
  };
  return changes.map((change) => ({
    ...change,
    target: change.target.map((entry) => corrected(change, entry)),
  }));
}

/** Whether the broker holds what this change made, or had made when it was cut short. */
export function isWrittenBy(info: BrokerInfo, change: Change, now: readonly BrokerEntry[]): boolean {
  if (now.length === 0) return ['delete', 'replace'].includes(actionOf(info, change));
  // Taking it back would also take back a version that someone else added.
  const mostVersions = change.after?.length ?? change.before.length + change.target.length;
  if (storesVersions(info, change.kind) && now.length > mostVersions) return false;
  const made = [...change.target, ...(change.after?.slice(-1) ?? [])];
  return made.some(({ body }) => sameContent(info, change.kind, body, latestOf(now)));
}

/** Whether it only changes parts that the broker's answers leave out, so that no read tells if it was made. */
export function isHidden(info: BrokerInfo, { kind, before, target }: Change): boolean {
  const [from, to] = [latestOf(before), latestOf(target)];
  return sameContent(info, kind, from, to) && !sameAsSent(info, kind, from, to);
}

/** The change that makes the broker enforce what it did before, or undefined if it already does. */
export function inverseOf(info: BrokerInfo, change: Change, now: readonly BrokerEntry[]): Change | undefined {
  const { kind, id, before } = change;
  const old = latestOf(before);
  if (sameContent(info, kind, old, latestOf(now)))
    return isHidden(info, change) ? { kind, id, before: change.target, target: before } : undefined;
  // A single version cannot be deleted, so the old content has to become the latest again.
  const isStacked = old && now.length > 0 && storesVersions(info, kind);
  const target = isStacked ? [{ body: old, version: (now.at(-1)?.version ?? 0) + 1 }] : before;
  return { kind, id, before: now, target };
}

/** How an undone item still differs from what it was, if it does. */
export function remainingDifference(
  { before, ...item }: Change,
  now: readonly BrokerEntry[],
): string | undefined {
  const numbers = (versions: readonly BrokerEntry[]): string =>
    versions.map(({ version }) => version).join(', ');
  if (numbers(before) === numbers(now)) return undefined;
  const added = now.slice(before.length);
  if (added.length === 0)
    return `The ${nameOf(item)} is back, but its versions are now numbered ${numbers(now)}, not ${numbers(before)}.`;
  return (
    `The ${nameOf(item)} keeps ${countOf(added.length, 'new version')} (${numbers(added)}), since single versions cannot be deleted. ` +
    `Its latest, ${now.at(-1)?.version}, has the content of version ${before.at(-1)?.version}.`
  );
}
