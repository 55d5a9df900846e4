import { latestOf, sameContent } from '../../shared/broker/content';
import { itemOf, type Held, type Holdings } from '../../shared/broker/holdings';
import type { Synced } from '../../shared/publish/compare';
import { digestOf } from '../files/digest';
import type { SyncRecord } from './sync-record';

/**
 * A sync record is mostly a copy of what the broker holds, which a summary leaves out. With a list of the broker,
 * it gives the record back, unless one of those items has changed there.
 */
export interface Summary extends Pick<SyncRecord, 'info' | 'seenAt'> {
  seen: string[];
  /** Of all that was seen. */
  digest: string;
  /** Where what was agreed is the latest version seen, a digest of the versions stands for it. */
  synced: [key: string, agreed: string | Synced][];
}

/** Of all versions of an item, as the broker spelled them. */
export const digestOfHeld = (held: readonly Held[]): string => digestOf(JSON.stringify(held));

/** In blocks, which is quicker than one by one or all at once. */
function digestOfAll(all: readonly (readonly Held[])[]): string {
  let digests = '';
  for (let at = 0; at < all.length; at += 50) digests += digestOf(JSON.stringify(all.slice(at, at + 50)));
  return digestOf(digests);
}

export function summaryOf({ info, seenAt, seen, synced }: SyncRecord): Summary {
  return {
    info,
    seenAt,
    seen: [...seen.keys()],
    digest: digestOfAll([...seen.values()]),
    synced: Array.from(synced, ([key, agreed]) => {
      const held = seen.get(key) ?? [];
      const isAsSeen = !agreed.sent && sameContent(info, itemOf(key).kind, agreed.held, latestOf(held));
      return [key, isAsSeen ? digestOfHeld(held) : agreed];
    }),
  };
}

export function recordOf({ info, seenAt, ...summary }: Summary, listed: Holdings): SyncRecord | undefined {
  const seen = new Map<string, readonly Held[]>();
  for (const key of summary.seen) seen.set(key, listed.get(key) ?? []);
  if (digestOfAll([...seen.values()]) !== summary.digest) return undefined;
  const synced = new Map<string, Synced>();
  for (const [key, agreed] of summary.synced)
    synced.set(key, typeof agreed === 'string' ? { held: latestOf(seen.get(key)) ?? {} } : agreed);
  return { info, seenAt, seen, synced };
}
