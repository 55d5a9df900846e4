import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { z } from 'zod';
import { sameVersions } from '../../shared/broker/content';
import { itemOf, type Held, type Holdings } from '../../shared/broker/holdings';
import type { BrokerInfo } from '../../shared/broker/product';
import type { Synced } from '../../shared/publish/compare';
import { readCache, writeCache } from '../workspace/cache-file';
import { recordOf, summaryOf, type Summary } from './record-summary';
import {
  bodyShape,
  infoShape,
  readState,
  statePath,
  versionsShape,
  writeState,
  type Place,
} from './state-file';
import type { Target } from './target';

/** What a workspace remembers of a broker. */
export interface SyncRecord {
  info: BrokerInfo;
  /** When `seen` last changed. Null if the broker was never reached. */
  seenAt: string | null;
  /** The broker's side of each draft, for planning offline. */
  seen: Map<string, readonly Held[]>;
  synced: Map<string, Synced>;
}

const file = 'sync.json';
const summaryFile = ({ brokerFolder }: Place): string => `${brokerFolder}.summary`;

const shape = z.object({
  info: infoShape,
  seenAt: z.string().nullable(),
  seen: z.array(z.tuple([z.string(), versionsShape])),
  synced: z.array(z.tuple([z.string(), z.object({ held: bodyShape, sent: bodyShape.optional() })])),
});

/** The app plans after each edit, and the file can be large. The stamp shows a write by the command line. */
let last: { stamp: string; record: SyncRecord } | undefined;

export function stampOf(place: Place): string | undefined {
  const path = statePath(place, file);
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${path} ${stats.ino} ${stats.mtimeMs} ${stats.size}`;
}

/** Callers in one process share the record, and change it in place before they write it. */
export function readRecord(place: Target): SyncRecord {
  const stamp = stampOf(place);
  if (stamp === undefined) {
    const product = place.connection.rest === undefined ? 'maps-mqtt' : 'enterprise';
    return { info: { product }, seenAt: null, seen: new Map(), synced: new Map() };
  }
  if (last?.stamp !== stamp) {
    const { seen, synced, ...rest } = readState(place, file, shape);
    last = { stamp, record: { ...rest, seen: new Map(seen), synced: new Map(synced) } };
  }
  return last.record;
}

export async function writeRecord(place: Place, record: SyncRecord): Promise<void> {
  record.seenAt = new Date().toISOString();
  await writeState(place, file, { ...record, seen: [...record.seen], synced: [...record.synced] });
  last = { stamp: stampOf(place) ?? '', record };
  await writeCache(place.folder, summaryFile(place), summaryOf(record));
}

/** Each write has its own `seenAt`, which comes before the bodies. */
function isLastWrite(place: Place, { seenAt }: Summary): boolean {
  const start = Buffer.alloc(4096);
  const handle = openSync(statePath(place, file), 'r');
  try {
    readSync(handle, start);
  } finally {
    closeSync(handle);
  }
  return start.includes(`"seenAt":${JSON.stringify(seenAt)}`);
}

/**
 * What was agreed on each item that the broker still holds as it was seen, in the form of a summary. Where the list
 * and the summary make up the record, this spares `readRecord` the file.
 */
export async function agreedItems(place: Target, listed: Holdings): Promise<Map<string, string | Synced>> {
  const stamp = stampOf(place);
  if (stamp === undefined) return new Map();
  const stored = readCache(place.folder, summaryFile(place)) as Summary | undefined;
  const rebuilt = stored && isLastWrite(place, stored) && recordOf(stored, listed);
  if (rebuilt) {
    last = { stamp, record: rebuilt };
    return new Map(stored.synced);
  }
  const record = readRecord(place);
  const changed = new Set<string>();
  for (const [key, seen] of record.seen) {
    const held = listed.get(key);
    // A broker may spell an item otherwise in its list than in its answer to the write.
    if (held && sameVersions(record.info, itemOf(key).kind, seen, held)) record.seen.set(key, held);
    else changed.add(key);
  }
  const summary = summaryOf(record);
  if (changed.size === 0) await writeCache(place.folder, summaryFile(place), summary);
  return new Map(summary.synced.filter(([key]) => !changed.has(key)));
}
