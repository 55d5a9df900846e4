import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileFailure } from '../files/failure';
import { writeWhole } from '../files/write';

/** A path under `.sluice/`, where a workspace keeps what git should not: recovery copies, captures, journals. */
export const localStatePath = (folder: string, ...parts: string[]): string =>
  join(folder, '.sluice', ...parts);

/** Makes `.sluice/` and has git ignore it, whatever the workspace's own .gitignore says. */
export async function prepareLocalState(folder: string): Promise<void> {
  const ignore = localStatePath(folder, '.gitignore');
  if (existsSync(ignore)) return;
  // Left to the write, a folder that may not be made is reported as missing.
  await mkdir(localStatePath(folder), { recursive: true }).catch((error: unknown) => {
    throw fileFailure('make', localStatePath(folder), error);
  });
  await writeWhole(ignore, '*\n');
}

export async function writeLocalState(
  folder: string,
  path: string,
  content: string | Uint8Array,
): Promise<void> {
  await prepareLocalState(folder);
  await writeWhole(localStatePath(folder, path), content);
}
