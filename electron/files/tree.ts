import { readdirSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, posix, relative, sep } from 'node:path';
import { limits } from '../../shared/exchange/limits';
import { Failure } from '../../shared/failure';
import { countOf } from '../../shared/text/wording';
import { decodeText } from './decode';
import { fileFailure } from './failure';
import { maxFileBytes, readBytes, tooLarge } from './read';

/** The files of a folder, an archive or a drop. Nothing outside it can be read through it. */
export interface Tree {
  /** Where it is on disk. */
  folder?: string;
  /** How messages call one of its files. Paths are relative, with forward slashes. */
  label(path: string): string;
  /** Sorted, and without hidden files. */
  list(): string[];
  /** Undefined if there is no such file. */
  read(path: string): Uint8Array | undefined;
}

/** The path in its plainest form, or undefined if it would leave its folder. */
export function inside(path: string): string | undefined {
  const plain = posix.normalize(path.replaceAll('\\', '/'));
  return /^(\/|[a-z]:|\.\.(\/|$))|\0/i.test(plain) ? undefined : plain;
}

function within(label: string, path: string): string {
  const plain = inside(path);
  if (plain === undefined) throw new Failure(`${JSON.stringify(path)} is outside ${label}, and is not read.`);
  return plain;
}

const isHidden = (name: string): boolean =>
  name.startsWith('.') || name === 'node_modules' || name === '__MACOSX';

export const tooManyEntries = (name: string): Failure =>
  new Failure(`Cannot read ${name}: it holds more than the limit of ${countOf(limits.entries, 'file')}.`);

export const hasArchiveName = (path: string): boolean => /\.(module|zip)$/i.test(path);

export const limitFor = (path: string): number => (hasArchiveName(path) ? limits.archiveBytes : maxFileBytes);

/** Unlike the failure of one file, it ends the import. */
export class FolderTooLarge extends Failure {}

export function treeOnDisk(folder: string): Tree {
  const label = (path: string): string => join(folder, path);
  const counted = new Set<string>();
  let bytesRead = 0;
  return {
    folder,
    label,
    list() {
      const paths: string[] = [];
      let entries = 0;
      for (const pending = ['']; pending.length > 0;) {
        const parent = pending.pop() ?? '';
        try {
          for (const entry of readdirSync(label(parent), { withFileTypes: true })) {
            if (isHidden(entry.name)) continue;
            if (++entries > limits.entries) throw tooManyEntries(folder);
            (entry.isDirectory() ? pending : paths).push(posix.join(parent, entry.name));
          }
        } catch (error) {
          throw fileFailure('read', label(parent), error);
        }
      }
      return paths.sort();
    },
    read(path) {
      const file = label(within(`the folder ${folder}`, path));
      let real: string;
      try {
        real = realpathSync(file);
        if (!statSync(real).isFile()) return undefined;
      } catch {
        return undefined;
      }
      const way = relative(realpathSync(folder), real);
      if (way.startsWith(`..${sep}`) || isAbsolute(way))
        throw new Failure(`${file} is a link to a file outside the folder ${folder}, and is not read.`);
      const bytes = readBytes(real, file, limitFor(path));
      if (!counted.has(file)) bytesRead += bytes.length;
      counted.add(file);
      if (bytesRead > limits.totalBytes)
        throw new FolderTooLarge(tooLarge(folder, limits.totalBytes).message);
      return bytes;
    },
  };
}

export function treeInMemory(name: string, files: ReadonlyMap<string, Uint8Array>): Tree {
  return {
    label: (path) => posix.join(name, path),
    list: () => [...files.keys()].filter((path) => !path.split('/').some(isHidden)).sort(),
    read(path) {
      const bytes = files.get(within(name || 'what was dropped', path));
      if (bytes && bytes.length > limitFor(path)) throw tooLarge(posix.join(name, path), limitFor(path));
      return bytes;
    },
  };
}

/** `folder` is empty, or ends with a slash. */
export function subtree(tree: Tree, folder: string, paths = tree.list()): Tree {
  if (folder === '') return tree;
  return {
    label: (path) => tree.label(folder + path),
    list: () => paths.filter((path) => path.startsWith(folder)).map((path) => path.slice(folder.length)),
    read: (path) => tree.read(folder + within(tree.label(folder), path)),
  };
}

export function textIn(tree: Tree, path: string): string | undefined {
  const bytes = tree.read(path);
  return bytes && decodeText(bytes, tree.label(path));
}
