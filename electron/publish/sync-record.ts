import { statSync } from 'node:fs';
import { z } from 'zod';
import type { BrokerEntry } from '../../shared/broker/broker-state';
import { assumedInfo, infoShape, type BrokerInfo } from '../../shared/dialects';
import type { Synced } from '../../shared/publish/compare';
import { bodyShape, readState, statePath, versionsShape, writeState, type StateLocation } from './state-file';
import type { Target } from './target';

/** What a workspace remembers of a broker. */
export interface SyncRecord {
  info: BrokerInfo;
  /** When `seen` last changed. Null if the broker was never reached. */
  seenAt: string | null;
  /** The broker's side of each draft, for planning offline. */
  seen: Map<string, readonly BrokerEntry[]>;
  synced: Map<string, Synced>;
  /** The environment of each policy that has a value in its id. */
  owners: Map<string, string>;
}

const file = 'sync.json';

const agreed = z.object({ held: bodyShape, sent: bodyShape.optional() });
const merge = z.object({
  drafts: z.array(bodyShape),
  base: agreed.optional(),
  commit: z.string().optional(),
});

const shape = z.object({
  info: infoShape,
  seenAt: z.string().nullable(),
  seen: z.array(z.tuple([z.string(), versionsShape])),
  synced: z.array(z.tuple([z.string(), agreed.extend({ merge: merge.optional() })])),
  owners: z.array(z.tuple([z.string(), z.string()])).default([]),
});

/** The app plans after each edit, and the file can be large. The stamp shows a write by the command line. */
let last: { stamp: string; record: SyncRecord } | undefined;

function stampOf(location: StateLocation): string | undefined {
  const path = statePath(location, file);
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${path} ${stats.ino} ${stats.mtimeMs} ${stats.size}`;
}

/** Callers in one process share the record, and change it in place before they write it. */
export function readRecord(location: Target): SyncRecord {
  const stamp = stampOf(location);
  if (stamp === undefined)
    return {
      info: assumedInfo(location.connection),
      seenAt: null,
      seen: new Map(),
      synced: new Map(),
      owners: new Map(),
    };
  if (last?.stamp !== stamp) {
    const { seen, synced, owners, ...rest } = readState(location, file, shape);
    last = {
      stamp,
      record: { ...rest, seen: new Map(seen), synced: new Map(synced), owners: new Map(owners) },
    };
  }
  return last.record;
}

export async function writeRecord(location: StateLocation, record: SyncRecord): Promise<void> {
  record.seenAt = new Date().toISOString();
  await writeState(location, file, {
    ...record,
    seen: [...record.seen],
    synced: [...record.synced],
    owners: [...record.owners],
  });
  last = { stamp: stampOf(location) ?? '', record };
}
