import { isSource, type ImportOptions } from '../../shared/exchange/incoming';
import type { FileContent } from './importers/importer';
import { readJsonSchema } from './importers/json-schema';
import { keyOf } from './importers/neighbours';
import { importerByName, openFile } from './read-file';

export interface Content extends FileContent {
  from: string;
  isNamed?: boolean;
  /** It is here only because another file refers to it. */
  isReferenced?: boolean;
}

/** Adds the schemas that these refer to, and those that they refer to. Each file is there once. */
export function withReferenced(given: readonly Content[], options: ImportOptions): Content[] {
  const seen = new Set<string>();
  const isNew = (location?: string): boolean => location === undefined || seen.size < seen.add(location).size;
  const contents = given.filter(({ items }) =>
    items.filter(isSource).every(({ location }) => isNew(location)),
  );
  for (const { refersTo = [], isNamed = false } of contents)
    for (const { tree, path } of refersTo.filter((place) => isNew(keyOf(place)))) {
      const file = openFile({ tree, path, bytes: tree.read(path) ?? new Uint8Array(), isNamed });
      const { notes = [], ...content } =
        importerByName(path)?.read(file, options) ?? readJsonSchema(file, options);
      contents.push({
        ...content,
        notes: [...file.notes, ...notes],
        from: file.from,
        isNamed,
        isReferenced: true,
      });
    }
  return contents;
}
