import { join } from 'node:path';
import { existsSync } from 'node:fs';
import { setValue } from '../../shared/json/edit';
import { migrate } from '../../shared/migration';
import type { Files } from '../../shared/schema/source';
import { formatVersion, manifestFile, type FileChange } from '../../shared/workspace/files';
import { workspaceMigrations } from '../../shared/workspace/migrations';
import { changedMeanwhile } from '../files/failure';
import { readBytes } from '../files/read';
import { readOnDisk, writeDraftFile } from './draft-file';
import { localStatePath, writeLocalState } from './local-state';
import { versionOf } from './manifest';

/** A workspace of an older format is read through its migrations, and rewritten only when it is first saved. */

export function inLatestFormat(files: Files): Files {
  const version = versionOf(files[manifestFile] ?? '');
  if (version === formatVersion) return files;
  const migrated = migrate(files, version, workspaceMigrations);
  return {
    ...migrated,
    [manifestFile]: setValue(migrated[manifestFile] ?? '', ['formatVersion'], formatVersion),
  };
}

/** `files` are as they are on disk. Each one that changes is first copied to `.sluice/format-<n>/`. */
export async function upgradeOnDisk(folder: string, files: Files): Promise<void> {
  const backup = `format-${versionOf(files[manifestFile] ?? '')}`;
  const latest = inLatestFormat(files);
  // Deletions follow the writes, and the manifest is last, so that an upgrade that is cut short runs again.
  const turn = ({ path, text }: FileChange): number => (path === manifestFile ? 2 : Number(text === null));
  const changes = Object.keys({ ...files, ...latest })
    .filter((path) => files[path] !== latest[path])
    .map((path) => ({ path, text: latest[path] ?? null }))
    .sort((a, b) => turn(a) - turn(b));
  for (const change of changes) {
    const { path } = change;
    if (path in files && !existsSync(localStatePath(folder, backup, path)))
      await writeLocalState(folder, `${backup}/${path}`, readBytes(join(folder, path), path));
    if (!(await writeDraftFile(folder, change, readOnDisk(folder, path)))) throw changedMeanwhile(path);
  }
}
