import { existsSync, readFileSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { fileFailure } from '../files/failure';
import { writeWhole } from '../files/write';
import type { Journal } from './journal';
import { statePath, type StateLocation } from './state-file';

/**
 * Which changes of a run it has written itself, so that an undo takes back no one else's. While the run lasts, this is
 * a file with a letter for each change. A letter is set in place, which costs little and needs no free space.
 */

/** `sent` includes a request whose answer was lost. `none`: the step was reached, and the broker took nothing of it. */
export type Written = 'pending' | 'none' | 'sent';

export interface WriteLog {
  at(index: number): Written;
  set(index: number, written: Written): Promise<void>;
  /** For the journal's `writes`. */
  text(): string;
  remove(): Promise<void>;
}

const letters = { pending: 'p', none: 'n', sent: 's' } as const;

const pathOf = (location: StateLocation, { number }: Journal): string =>
  statePath(location, `history/${number}.writes`);

/** Journals of older releases have no such record, so any of their changes may have been sent. */
function storedLetters(path: string, { changes, writes = '' }: Journal): string[] {
  const text = existsSync(path) ? readFileSync(path, 'latin1') : writes;
  return changes.map((_, index) => text[index] ?? letters.sent);
}

export const removeWriteLog = (location: StateLocation, journal: Journal): Promise<void> =>
  rm(pathOf(location, journal), { force: true }).catch(() => undefined);

export async function openWriteLog(
  location: StateLocation,
  journal: Journal,
  isResumed: boolean,
): Promise<WriteLog> {
  const path = pathOf(location, journal);
  const marks = isResumed ? storedLetters(path, journal) : journal.changes.map((): string => letters.pending);
  if (!isResumed || !existsSync(path)) await writeWhole(path, marks.join(''));

  async function store(index: number, letter: string): Promise<void> {
    const file = await open(path, 'r+');
    await file.write(letter, index).finally(() => file.close());
  }

  return {
    at: (index) => (marks[index] === 'p' ? 'pending' : marks[index] === 'n' ? 'none' : 'sent'),
    async set(index, written) {
      if (marks[index] === letters[written]) return;
      await store(index, letters[written]).catch((error: unknown) => {
        // No request goes out without its record. The other letters may be lost, which only leaves a doubt.
        if (written === 'sent') throw fileFailure('write', path, error);
      });
      marks[index] = letters[written];
    },
    text: () => marks.join(''),
    remove: () => removeWriteLog(location, journal),
  };
}
