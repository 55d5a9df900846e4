import { existsSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join, posix, relative, resolve, sep } from 'node:path';
import { derived } from '../../../shared/derived';
import type { ImportOptions } from '../../../shared/exchange/incoming';
import { Failure } from '../../../shared/failure';
import { fileFailure } from '../../files/failure';
import { treeOnDisk, type Tree } from '../../files/tree';

/**
 * Where to look for the other files of a schema. A file on disk belongs to a project that may be larger than what was
 * named. An archive or a drop has no surroundings.
 */

export interface Place {
  tree: Tree;
  path: string;
}

const projectMarks = ['.git', 'buf.yaml', 'buf.work.yaml', 'go.mod', 'pom.xml', 'settings.gradle'];
const vendorFolders = [
  'third_party',
  'third-party',
  'thirdparty',
  '3rdparty',
  'vendor',
  'external',
  'deps',
  'include',
];

/** One tree for each folder, so that it is listed once for all the files of an import. */
const treesBeside = derived((_: Tree) => new Map<string, Tree>());

function treeAt(folder: string, named: Tree): Tree {
  const trees = treesBeside(named);
  const tree = trees.get(folder) ?? treeOnDisk(folder);
  trees.set(folder, tree);
  return tree;
}

/** A folder that nobody named may be unreadable or huge, which only means that nothing is found there. */
export const pathsIn = derived((tree: Tree): string[] => {
  try {
    return tree.list();
  } catch (error) {
    if (error instanceof Failure) return [];
    throw error;
  }
});

/** Those of `--include`. Throws a Failure. */
export const includedTrees = (named: Tree, { include = [] }: ImportOptions): Tree[] =>
  include.map((folder) => {
    try {
      if (statSync(folder).isDirectory()) return treeAt(folder, named);
    } catch (error) {
      throw fileFailure('read', folder, error);
    }
    throw new Failure(`The include path ${folder} is not a folder.`);
  });

/** Nearest first, up to the top of the repository. Folders that hold unrelated things end the way. */
function foldersAbove({ folder }: Tree): string[] {
  const above: string[] = [];
  for (let inner = folder && resolve(folder); inner && !existsSync(join(inner, '.git'));) {
    const outer = dirname(inner);
    if (outer === dirname(outer) || outer === homedir() || outer === tmpdir()) break;
    above.push((inner = outer));
  }
  return above;
}

export const treesAbove = derived((named: Tree): Tree[] =>
  foldersAbove(named).map((folder) => treeAt(folder, named)),
);

/** The folder above those that spell out a file's package or namespace. */
export function packageRootOf({ tree, path }: Place, packageName: string): string | undefined {
  if (tree.folder === undefined) return undefined;
  const parts = new Set(packageName.toLowerCase().split('.'));
  let folder = dirname(resolve(tree.folder, path));
  while (folder !== dirname(folder) && parts.delete(basename(folder).toLowerCase())) folder = dirname(folder);
  return folder;
}

/** The trees worth searching through for a file: what was named, vendored folders, and the project around it. */
export function* projectTrees(file: Place, packageName: string): Generator<Tree> {
  yield file.tree;
  const root = packageRootOf(file, packageName);
  for (const above of treesAbove(file.tree)) {
    const has = (name: string): boolean => existsSync(above.label(name));
    for (const name of vendorFolders.filter(has)) yield treeAt(above.label(name), file.tree);
    if (above.folder === root || projectMarks.some(has)) yield above;
  }
}

/** The same for one file, through whichever tree it was reached. */
export const keyOf = ({ tree, path }: Place): string =>
  tree.folder === undefined ? tree.label(path) : resolve(tree.folder, path);

/** Its path in what was named, or undefined if it lies outside. */
export function pathIn(named: Tree, place: Place): string | undefined {
  if (place.tree === named) return place.path;
  const way = named.folder === undefined ? '..' : relative(named.folder, keyOf(place));
  return /^\.\.([\\/]|$)|:/.test(way) ? undefined : way.split(sep).join('/');
}

/** The one that is the fewest folders away. */
export function nearestTo<Found extends Place>(file: Place, places: readonly Found[]): Found | undefined {
  const slashed = (place: Place): string => `/${keyOf(place).replaceAll('\\', '/')}`;
  const distance = (place: Place): number => {
    const way = posix.relative(posix.dirname(slashed(file)), slashed(place)).split('/');
    return way.length + 100 * way.lastIndexOf('..');
  };
  return places.toSorted((a, b) => distance(a) - distance(b))[0];
}
