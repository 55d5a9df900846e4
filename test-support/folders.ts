import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { writeFiles } from './write-files';

/** A folder that is removed when the running test ends. */
export function temporaryFolder(files: Record<string, unknown> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sluice-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return writeFiles(folder, files);
}

export const temporaryWorkspace = (files: Record<string, unknown> = {}) =>
  temporaryFolder({ 'sluice.json': { formatVersion: 1, name: 'Test' }, ...files });
