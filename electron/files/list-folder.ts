import { existsSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { FolderEntry, FolderListing } from '../../shared/api/system';
import { compareNaturally } from '../../shared/text/natural-order';
import { manifestFile } from '../../shared/workspace/files';
import { fileFailure } from './failure';

function kindOf(path: string): FolderEntry['kind'] {
  try {
    if (!statSync(path).isDirectory()) return 'file';
  } catch {
    return 'file';
  }
  return existsSync(join(path, manifestFile)) ? 'workspace' : 'folder';
}

/** The folder that a path names, or the nearest one above it. Undefined for text that is no full path. */
export function nearestFolder(text = ''): string | undefined {
  const path = text.trim().replace(/^~(?=$|[\\/])/, homedir);
  if (!isAbsolute(path)) return undefined;
  let folder = resolve(path);
  while (kindOf(folder) === 'file' && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** For the picker of the browser host: folders first, and nothing hidden but the way to a workspace's recordings. */
export function listFolder(path: string): FolderListing {
  const folder = resolve(path);
  const isShown = (name: string): boolean =>
    !name.startsWith('.') || (name === '.sluice' && kindOf(folder) === 'workspace');
  let names: string[];
  try {
    names = readdirSync(folder).filter(isShown);
  } catch (error) {
    throw fileFailure('open', folder, error);
  }
  const entries = names
    .map((name) => ({ name, path: join(folder, name), kind: kindOf(join(folder, name)) }))
    .sort(
      (a, b) => Number(a.kind === 'file') - Number(b.kind === 'file') || compareNaturally(a.name, b.name),
    );
  return { folder, parent: dirname(folder) === folder ? null : dirname(folder), entries };
}
