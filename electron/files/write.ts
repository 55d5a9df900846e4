import { writeFile } from 'atomically';
import { randomBytes } from 'node:crypto';
import { accessSync, constants } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileFailure } from './failure';

// Hidden, so that one left behind by a crash is never taken for a draft.
const temporaryBeside = (path: string): string =>
  join(dirname(path), `.${basename(path).slice(0, 100)}.${randomBytes(4).toString('hex')}.tmp`);

export const isTemporary = (name: string): boolean => /^\..*\.[0-9a-f]{8}\.tmp$/s.test(name);

/** Writes a file whole or not at all, making its folder if need be. `name` is how messages call it. */
export async function writeWhole(
  path: string,
  content: string | Uint8Array,
  { name = path, mode }: { name?: string; mode?: number } = {},
): Promise<void> {
  try {
    await writeFile(path, content, { tmpCreate: temporaryBeside, timeout: 1500, ...(mode && { mode }) });
  } catch (error) {
    throw fileFailure('write', name, error);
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
