import { derived } from '../../../shared/derived';
import type { ImportOptions, Incoming } from '../../../shared/exchange/incoming';
import { Failure } from '../../../shared/failure';
import { asObject, type JsonObject } from '../../../shared/json/value';
import { avroDocumentOf, inlineText, sameDefinition } from '../../../shared/schema/formats/avro/bundle';
import {
  avroNamesIn,
  isNamedType,
  namespaceOf,
  type AvroNames,
} from '../../../shared/schema/formats/avro/names';
import { listOf } from '../../../shared/text/wording';
import { textIn, type Tree } from '../../files/tree';
import { readJsonText } from '../json-text';
import { asSchema, type FileContent, type Importer, type ImportFile } from './importer';
import { includedTrees, keyOf, nearestTo, pathsIn, projectTrees, type Place } from './neighbours';

type AvroFile = Place & AvroNames;

/** A neighbour that cannot be read defines nothing. */
function readNeighbour(tree: Tree, path: string): AvroFile[] {
  try {
    const text = readJsonText(path, textIn(tree, path) ?? '', path)?.text ?? '';
    return [{ tree, path, ...avroNamesIn(avroDocumentOf(text)) }];
  } catch (error) {
    if (error instanceof Failure) return [];
    throw error;
  }
}

const filesByType = derived((tree: Tree) => {
  const files = new Map<string, AvroFile[]>();
  for (const file of pathsIn(tree).flatMap((path) =>
    /\.avsc$/i.test(path) ? readNeighbour(tree, path) : [],
  ))
    for (const name of file.defined.keys()) files.set(name, [...(files.get(name) ?? []), file]);
  return files;
});

/** The nearest file that defines a type. A project may hold several versions of one, which makes it `isContested`. */
function findType(
  name: string,
  file: Place,
  trees: Iterable<Tree>,
): (AvroFile & { isContested: boolean }) | undefined {
  for (const tree of trees) {
    const all = filesByType(tree).get(name) ?? [];
    const own = all.filter(({ defined }) => !defined.get(name)?.isNested);
    const candidates = own.length > 0 ? own : all;
    const nearest = nearestTo(file, candidates);
    if (!nearest) continue;
    const typeIn = ({ defined }: AvroFile): JsonObject => asObject(defined.get(name)?.type);
    return {
      ...nearest,
      isContested: candidates.some((each) => !sameDefinition(name, typeIn(each), typeIn(nearest))),
    };
  }
  return undefined;
}

/** A schema, and the files that define the types that it uses. */
function readAvro(file: ImportFile, options: ImportOptions): FileContent {
  const { protocol, type } = asObject(file.value);
  if (protocol !== undefined && type === undefined) {
    if (file.isNamed) throw new Failure('It is an Avro protocol. Save its "types" as a schema.');
    return { items: [], skipped: 'it is an Avro protocol, not a schema' };
  }
  const own = avroNamesIn(avroDocumentOf(file.text));
  const namespace = namespaceOf([...own.defined.keys()][0] ?? '');
  const included = includedTrees(file.tree, options);
  const others = new Map<string, AvroFile>();
  const types = new Map<string, JsonObject>();
  let mustCopy = options.standAlone === true;

  const needed = [...own.needed];
  for (const { names } of needed)
    for (const name of names.some((each) => own.defined.has(each) || types.has(each)) ? [] : names) {
      const found = findType(name, file, included) ?? findType(name, file, projectTrees(file, namespace));
      if (!found) continue;
      types.set(name, asObject(found.defined.get(name)?.type));
      mustCopy ||= found.isContested;
      if (!others.has(keyOf(found))) needed.push(...found.needed);
      others.set(keyOf(found), found);
      // A part of that file may use its other parts.
      for (const [sibling, part] of found.defined) if (!types.has(sibling)) types.set(sibling, part.type);
      break;
    }

  const itemsOf = (text: string): Incoming[] =>
    asSchema({ ...file, text }, 'avro').items.map((item) => ({ ...item, location: keyOf(file) }));
  const refersTo = [...others.values()].map(({ tree, path }) => ({ tree, path }));
  if (!mustCopy || others.size === 0) return { items: itemsOf(file.text), refersTo };
  const sources = listOf(refersTo.map(({ tree, path }) => tree.label(path)));
  return {
    items: itemsOf(inlineText(file.text, (name) => types.get(name))),
    notes: [`the types that it uses were copied into it from ${sources}`],
  };
}

export const avroSchema: Importer = {
  extensions: ['avsc'],
  recognises: ({ value }) =>
    [value]
      .flat()
      .some((type) => isNamedType(type) && ['fields', 'symbols', 'size'].some((key) => key in type)),
  read: readAvro,
};
