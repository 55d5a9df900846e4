import { unzipSync } from 'fflate';
import { limits } from '../../shared/exchange/limits';
import { Failure, messageOf } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import { maxFileBytes, tooLarge } from '../files/read';
import { inside, tooManyEntries, treeInMemory, type Tree } from '../files/tree';

export const isArchive = ([a, b, c]: Uint8Array): boolean => a === 0x50 && b === 0x4b && (c === 3 || c === 5);

/** Opens a ZIP archive in memory. Nothing is unpacked until all of its directory has passed the limits. */
export function openArchive(bytes: Uint8Array, name: string): Tree {
  let entries = 0;
  let total = 0;
  try {
    unzipSync(bytes, {
      filter(entry) {
        if (++entries > limits.entries) throw tooManyEntries(name);
        if (inside(entry.name) === undefined)
          throw new Failure(`Cannot read ${name}: its entry ${quote(entry.name)} is outside the archive.`);
        const size = Math.max(entry.size, entry.originalSize);
        if (size > maxFileBytes) throw tooLarge(`${name}/${entry.name}`, maxFileBytes);
        total += size;
        if (total > limits.totalBytes) throw tooLarge(`${name}, unpacked`, limits.totalBytes);
        return false;
      },
    });
    // fflate fills a buffer of the size that the directory states, so a false size cannot take more memory.
    const files = Object.entries(unzipSync(bytes, { filter: (entry) => !/[\\/]$/.test(entry.name) }));
    return treeInMemory(name, new Map(files.map(([path, content]) => [inside(path) ?? '', content])));
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(`Cannot read ${name}: it is not a whole ZIP archive (${messageOf(error)}).`);
  }
}
