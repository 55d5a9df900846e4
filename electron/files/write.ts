import { writeFile } from 'atomically';
import { randomBytes } from 'node:crypto';
import { accessSync, constants, readFileSync, renameSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf, fileFailure } from './failure';

// Hidden, so that one left behind by a crash is never taken for a draft.
const temporaryBeside = (path: string): string =>
  join(dirname(path), `.${basename(path).slice(0, 100)}.${randomBytes(4).toString('hex')}.tmp`);

export const isTemporary = (name: string): boolean => /^\..*\.[0-9a-f]{8}\.tmp$/s.test(name);

/** On Windows, a virus scanner or an indexer holds a new file for a moment. */
const retryMilliseconds = 1500;
const lockCodes = new Set(['EPERM', 'EACCES', 'EBUSY']);
const options = { tmpCreate: temporaryBeside, timeout: retryMilliseconds };

/** Writes a file whole or not at all, making its folder if need be. `name` is how messages call it. */
export async function writeWhole(
  path: string,
  content: string | Uint8Array,
  { name = path, mode }: { name?: string; mode?: number } = {},
): Promise<void> {
  try {
    await writeFile(path, content, { ...options, ...(mode && { mode }) });
  } catch (error) {
    throw fileFailure('write', name, error);
  }
}

function holds(path: string, bytes: Buffer | undefined): boolean {
  const size = statSync(path, { throwIfNoEntry: false })?.size;
  return size === bytes?.length && (!bytes || readFileSync(path).equals(bytes));
}

/**
 * Like `writeWhole`, for an edit of `old`, which is undefined for a new file. Returns false, and writes nothing, if
 * the file is no longer `old`. A flush can take seconds, so that is checked after it, with no wait before the rename.
 */
export async function replaceIfUnchanged(
  path: string,
  old: Buffer | undefined,
  content: Uint8Array,
  name = path,
): Promise<boolean> {
  const staged = temporaryBeside(path);
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    const access = stats && { mode: stats.mode, chown: { uid: stats.uid, gid: stats.gid } };
    await writeFile(staged, content, { ...options, ...access });
    for (const deadline = Date.now() + retryMilliseconds; ; await setTimeout(50)) {
      try {
        if (!holds(path, old)) return false;
        renameSync(staged, path);
        return true;
      } catch (error) {
        if (!lockCodes.has(codeOf(error) ?? '') || Date.now() > deadline) throw error;
      }
    }
  } catch (error) {
    throw fileFailure('write', name, error);
  } finally {
    await rm(staged, { force: true }).catch(() => undefined);
  }
}

/** Spares the wait for a write that is bound to fail. */
export function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
