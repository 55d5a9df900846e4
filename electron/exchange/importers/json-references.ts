import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { derived } from '../../../shared/derived';
import type { ImportOptions } from '../../../shared/exchange/incoming';
import { Failure } from '../../../shared/failure';
import { valueAt } from '../../../shared/json/pointer';
import { asObject, isObject, type Json } from '../../../shared/json/value';
import {
  absolute,
  addressOf,
  localPathOf,
  pathOfFragment,
  type OutwardReference,
} from '../../../shared/schema/json-schema/references';
import { inside, textIn, type Tree } from '../../files/tree';
import { mayHoldJson, readJsonText } from '../json-text';
import type { FileToRead } from './importer';
import { includedTrees, nearestTo, pathsIn, projectTrees, treesAbove, type Place } from './neighbours';

/** Finds the file that a `$ref` means. Nothing is fetched. */

const valuesIn = derived((_: Tree) => new Map<string, Json | undefined>());

/** A neighbour that cannot be read is not there. */
function valueOf({ tree, path }: Place): Json | undefined {
  const values = valuesIn(tree);
  if (values.has(path)) return values.get(path);
  try {
    const text = textIn(tree, path);
    values.set(path, text && readJsonText(path, text, path)?.value);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    values.set(path, undefined);
  }
  return values.get(path);
}

const filesByAddress = derived((tree: Tree) => {
  const files = new Map<string, Place[]>();
  for (const path of pathsIn(tree).filter(mayHoldJson)) {
    const address = absolute(addressOf(asObject(valueOf({ tree, path }))), '');
    if (address) files.set(address, [...(files.get(address) ?? []), { tree, path }]);
  }
  return files;
});

const schemaWords =
  /^(\$(schema|id|ref|defs)|type|properties|definitions|enum|const|items|pattern|(all|any|one)Of)$/;

export const isTypeName = (type: Json): boolean =>
  typeof type === 'string' && /^(object|array|string|number|integer|boolean|null)$/.test(type);

/** A reference must not draw a key file or a tool's settings into a workspace. */
function holdsSchema(place: Place, fragment: string, isOutside: boolean): boolean {
  const document = place.path.split('/').some((name) => name.startsWith('.')) ? undefined : valueOf(place);
  if (!isObject(document) || !isOutside) return isObject(document);
  const target = asObject(valueAt(document, pathOfFragment(document, fragment) ?? []));
  return (
    Object.keys(target).some((key) => schemaWords.test(key)) && [target.type ?? []].flat().every(isTypeName)
  );
}

/** A named file may refer to the folders above it. A named folder may only where both are in one repository. */
function reachableAbove({ tree, isNamed }: FileToRead): Tree[] {
  const above = treesAbove(tree);
  return isNamed || above.some((each) => existsSync(each.label('.git'))) ? above : [];
}

/** The place that a path leads to from the top of the file's tree. */
function placeAt(file: FileToRead, path: string): Place | undefined {
  const plain = posix.normalize(path);
  const ups = /^(\.\.\/)*/.exec(plain)?.[0] ?? '';
  const tree = ups ? reachableAbove(file)[ups.length / 3 - 1] : file.tree;
  const rest = inside(plain.slice(ups.length));
  return tree && rest ? { tree, path: rest } : undefined;
}

const extensions = ['', '.json', '.schema.json', '.schema', '.yaml', '.yml'];

/** The way from one URL to another of the same site. Projects mostly lay out their files as their `$id`s say. */
function wayBetween(base: string, address: string): string | undefined {
  const [from, to] = [base, address].map((each) => /^(\w+:\/\/[^/]+)(\/.*)/.exec(each));
  if (!from || from[1] !== to?.[1]) return undefined;
  return posix.relative(posix.dirname(`${from[2]}_`), to?.[2] ?? '');
}

function* candidatesFor(
  file: FileToRead,
  address: string,
  base: string,
  options: ImportOptions,
): Generator<Place | undefined> {
  const folder = posix.dirname(file.path);
  const near = (path: string): (Place | undefined)[] =>
    extensions.map((extension) => placeAt(file, posix.join(folder, path + extension)));
  const local = localPathOf(address);
  const url = absolute(address, base);
  const way = wayBetween(base, url);
  const declaring = (tree: Tree): Place | undefined => nearestTo(file, filesByAddress(tree).get(url) ?? []);
  const included = includedTrees(file.tree, options);

  if (local !== undefined && !local.startsWith('/')) yield* near(local);
  if (way) yield* near(way).filter((place) => place && addressOf(asObject(valueOf(place))) === url);
  yield* [file.tree, ...included].map(declaring);
  if (way) yield* near(way);
  if (local !== undefined) {
    // Some projects count from their top folder.
    const fromTop = local.replace(/^\/+/, '');
    for (let ups = '', count = file.path.split('/').length + 2; count > 0; ups += '../', count--)
      yield* near(ups + fromTop);
    for (const tree of included) yield inside(fromTop) ? { tree, path: posix.normalize(fromTop) } : undefined;
  }
  const above = reachableAbove(file);
  if (above.length === 0) return;
  for (const tree of projectTrees(file, '')) yield declaring(tree);
  if (file.isNamed && above[0]) yield declaring(above[0]);
}

export function findSchemaFile(
  file: FileToRead,
  { address, fragment, base }: OutwardReference,
  options: ImportOptions,
): Place | undefined {
  for (const place of candidatesFor(file, address, base, options))
    if (place && holdsSchema(place, fragment, place.tree !== file.tree || file.isNamed)) return place;
  return undefined;
}
