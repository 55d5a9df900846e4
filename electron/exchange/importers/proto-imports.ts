import { posix, resolve } from 'node:path';
import type { ImportOptions } from '../../../shared/exchange/incoming';
import { Failure } from '../../../shared/failure';
import { scanProto } from '../../../shared/schema/formats/protobuf/scan';
import { listOf, quote } from '../../../shared/text/wording';
import { inside, textIn } from '../../files/tree';
import type { ImportFile } from './importer';
import {
  includedTrees,
  keyOf,
  nearestTo,
  packageRootOf,
  pathIn,
  pathsIn,
  projectTrees,
  treesAbove,
  type Place,
} from './neighbours';

/** Finds what a .proto file imports, without being told the roots that protoc would be given. */

/** The files that come with protoc. */
export const isBuiltIn = (name: string): boolean =>
  /(^|\/)google\/protobuf\/(any|api|descriptor|duration|empty|field_mask|source_context|struct|timestamp|type|wrappers|\w+_features|(json|cpp)\w*_options|compiler\/plugin)\.proto$/.test(
    name,
  );

/** Each folder that the file is in may be the root. The one that its package points to is the likeliest. */
function rootsOf(file: Place, packageName: string): Place[] {
  const { tree, path } = file;
  const within = path.split('/').map((_, index, parts) => parts.slice(0, -1 - index).join('/') || '.');
  const roots = [
    ...within.map((folder) => ({ tree, path: folder })),
    ...treesAbove(tree).map((above) => ({ tree: above, path: '.' })),
  ];
  const likeliest = packageRootOf(file, packageName);
  return [...roots.filter((root) => keyOf(root) === likeliest), ...roots];
}

function findImport(
  name: string,
  importer: Place,
  roots: Place[],
  trees: Iterable<Place['tree']>,
): Place | undefined {
  const isOther = (place: Place): boolean => keyOf(place) !== keyOf(importer);
  const direct = roots
    .map(({ tree, path }) => ({ tree, path: posix.join(path, name) }))
    .find((place) => isOther(place) && place.tree.read(place.path));
  if (direct) return direct;
  for (const tree of trees) {
    const places = pathsIn(tree).flatMap((path) => (`/${path}`.endsWith(`/${name}`) ? { tree, path } : []));
    const nearest = nearestTo(importer, places.filter(isOther));
    if (nearest) return nearest;
  }
  return undefined;
}

export interface ProtoImports {
  /** Text, by the name under which it is imported. */
  files: Map<string, string>;
  /** The paths of those that lie in what was named. */
  imported: string[];
  notes: string[];
}

/** All that a file imports, directly or not. Throws a Failure. */
export function importsOf(file: ImportFile, options: ImportOptions): ProtoImports {
  const { packageName } = scanProto(file.text);
  const included = includedTrees(file.tree, options);
  const roots = [...included.map((tree) => ({ tree, path: '.' })), ...rootsOf(file, packageName)];
  const result: ProtoImports = { files: new Map(), imported: [], notes: [] };
  const [missing, guessedRoots] = [new Set<string>(), new Set<string>()];
  const pending: [Place, text: string][] = [[file, file.text]];

  for (const [importer, text] of pending)
    for (const wanted of scanProto(text).imports) {
      const name = inside(wanted);
      if (name === undefined)
        throw new Failure(`It imports ${quote(wanted)}, which is outside its folder. Put a copy beside it.`);
      if (result.files.has(name) || missing.has(name) || (isBuiltIn(name) && name.startsWith('google/')))
        continue;
      // A schema's folder has no room for these.
      if (/(^|\/)\.|^versions\//.test(name) || !/\.proto$/i.test(name)) {
        result.notes.push(`it imports ${quote(name)}, which a schema cannot hold under that name`);
        continue;
      }
      const place = findImport(name, importer, roots, projectTrees(file, packageName));
      if (!place) {
        missing.add(name);
        continue;
      }
      const content = textIn(place.tree, place.path) ?? '';
      result.files.set(name, content);
      pending.push([place, content]);
      const root = { tree: place.tree, path: place.path.slice(0, -name.length) || '.' };
      if (!roots.some((each) => keyOf(each) === keyOf(root))) roots.push(root);
      const path = pathIn(file.tree, place);
      if (path !== undefined) result.imported.push(path);
      else if (!included.includes(place.tree)) guessedRoots.add(resolve(root.tree.label(root.path)));
    }

  if (missing.size > 0)
    result.notes.push(
      `it imports ${listOf([...missing].map(quote))}, which ${missing.size > 1 ? 'were' : 'was'} not found; name the folder that the path starts from with --include, or as an include folder in the window`,
    );
  if (guessedRoots.size > 0 && file.isNamed)
    result.notes.push(
      `its imports were found under ${listOf([...guessedRoots])}; --include names another root`,
    );
  return result;
}
