import { lstatSync, type Stats } from 'node:fs';

/** Tells by the file system's own records, as git does, that a draft's files and folders have not changed. */

/** A draft on disk. */
export interface Extent {
  key: string;
  /** For a draft that is a folder: what is in it, at any depth. */
  files?: string[];
  folders?: string[];
}

export interface Stamp {
  /** The sum of their change times. Any write raises one of those, and no program can set it back. */
  changed: number;
  /** The sum of their modification times, sizes and inodes, in case they were swapped for others. */
  rest: number;
}

/** A write in the same tick of the file system's clock would leave the times as they are. */
const calmMilliseconds = 2000;

function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Undefined if a part is gone, or if a change since `readAt` might not show in a later stamp. */
export function stampOf(
  folder: string,
  { key, files = [], folders = [] }: Extent,
  readAt: number,
): Stamp | undefined {
  const stamp = { changed: 0, rest: 0 };
  function add(path: string): boolean {
    const stats = statsOf(path);
    // Times as round as that are those of FAT and its kin, where a folder's time need not follow its content.
    if (!stats || stats.ctimeMs % 10 === 0 || stats.ctimeMs > readAt - calmMilliseconds) return false;
    stamp.changed += Math.floor(stats.ctimeMs);
    stamp.rest += Math.floor(stats.mtimeMs) + stats.size + (stats.ino % 2 ** 32);
    return true;
  }
  const top = `${folder}/${key}`;
  const addInner = (name: string): boolean => add(`${top}/${name}`);
  return add(top) && files.every(addInner) && folders.every(addInner) ? stamp : undefined;
}
