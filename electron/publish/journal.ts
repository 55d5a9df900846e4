import { existsSync, readdirSync, rmSync, statSync, utimes } from 'node:fs';
import { z } from 'zod';
import { kinds } from '../../shared/broker/broker-state';
import { infoShape } from '../../shared/dialects';
import { actionOf } from '../../shared/publish/change';
import { runShape, type Run } from '../../shared/publish/run';
import type { ItemQuery } from '../brokers/broker';
import { isRunning } from '../files/lock';
import {
  locationsIn,
  readState,
  statePath,
  versionsShape,
  writeState,
  type StateLocation,
} from './state-file';

/** One file for each publish or rollback. It is written before the first request, and is the history afterwards. */

const { failure, remains, ...head } = runShape.shape;
const shape = z.object({
  ...head,
  /** The process that is working on it, if one is. */
  pid: z.number().int().positive().optional(),
  info: infoShape,
  changes: z.array(
    z.object({
      kind: z.enum(kinds),
      id: z.string(),
      before: versionsShape,
      target: versionsShape,
      after: versionsShape.optional(),
    }),
  ),
  /** See write-log.ts. */
  writes: z.string().optional(),
  failure,
  remains,
});
export type Journal = z.infer<typeof shape>;

const maxJournals = 100;

const fileOf = (number: number): string => `history/${number}.json`;

/** Newest first. */
function numbersAt(location: StateLocation): number[] {
  const folder = statePath(location, 'history');
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.flatMap((name) => (/^\d+\.json$/.test(name) ? parseInt(name) : [])).sort((a, b) => b - a);
}

/** Newest first. Each is read only when its turn comes. */
export function* journalsAt(location: StateLocation): Generator<Journal, undefined> {
  for (const number of numbersAt(location)) yield readState(location, fileOf(number), shape);
}

export const writeJournal = (location: StateLocation, journal: Journal): Promise<void> =>
  writeState(location, fileOf(journal.number), journal);

/** The number for a new journal. The oldest ones make room for it. */
export function nextNumber(location: StateLocation): number {
  const numbers = numbersAt(location);
  for (const number of numbers.slice(maxJournals - 1))
    rmSync(statePath(location, fileOf(number)), { force: true });
  return (numbers[0] ?? 0) + 1;
}

const heartbeat = 10_000;

/** Keeps the journal's file fresh. After a crash, its process id may pass to any other program. */
export function withHeartbeat<T>(location: StateLocation, { number }: Journal, work: Promise<T>): Promise<T> {
  const timer = setInterval(
    () => utimes(statePath(location, fileOf(number)), new Date(), new Date(), () => undefined),
    heartbeat,
  );
  return work.finally(() => clearInterval(timer));
}

/** The app asks after each edit, and a journal can be large. */
const knownFinished = new Set<string>();

export function unfinishedAt(location: StateLocation): Journal | undefined {
  const [number] = numbersAt(location);
  if (number === undefined) return undefined;
  const path = statePath(location, fileOf(number));
  const { mtimeMs, size } = statSync(path);
  const stamp = `${path} ${mtimeMs} ${size}`;
  if (knownFinished.has(stamp)) return undefined;
  const journal = readState(location, fileOf(number), shape);
  if (journal.status === 'unfinished')
    return Date.now() - mtimeMs < 6 * heartbeat ? journal : { ...journal, pid: undefined };
  knownFinished.add(stamp);
  return undefined;
}

/** The runs that were cut short, whichever broker they went to. */
export function unfinishedIn(folder: string): Run[] {
  return locationsIn(folder).flatMap((location) => {
    const journal = unfinishedAt(location);
    return journal && !isOwnedByOtherProcess(journal) ? runOf(journal) : [];
  });
}

export const itemQueriesOf = ({ changes }: Journal): ItemQuery[] =>
  changes.flatMap(({ kind, id, before, target }) =>
    [...before, ...target].map(({ body }) => ({ kind, id, body })),
  );

/** Whether another process is still working on it. */
export const isOwnedByOtherProcess = ({ pid }: Journal): boolean =>
  pid !== undefined && pid !== process.pid && isRunning(pid);

export function runOf({ changes, info, pid, writes, ...run }: Journal): Run {
  return {
    ...run,
    steps: changes.map((change) => ({ action: actionOf(info, change), kind: change.kind, id: change.id })),
  };
}
