import { findReferenced } from '../schema/find-referenced';
import { splitReference } from '../schema/json-schema/references';
import { mainFileOf, mainTextOf, type SchemaLibrary, type Versions } from '../schema/source';
import { isSource, type Incoming, type IncomingSource } from './incoming';

/** A workspace has no folders of schemas, so a `$ref` to a file may have to name that file's id. */

/** By the file that it was read from. */
type IdsByLocation = ReadonlyMap<string, string>;

export const idsByLocation = (items: readonly Incoming[]): IdsByLocation =>
  new Map(items.filter(isSource).flatMap(({ location, id }) => (location ? [[location, id]] : [])));

function relinked(item: IncomingSource, ids: IdsByLocation, libraries: SchemaLibrary[]): IncomingSource {
  const { source, links = [] } = item;
  const moves = new Map<string, string>();
  for (const { address, base, location } of links) {
    const id = ids.get(location);
    const reaches = (library: SchemaLibrary): boolean => findReferenced(address, base, library)?.name === id;
    if (id !== undefined && !libraries.every(reaches)) moves.set(address, id);
  }
  if (moves.size === 0) return item;
  const text = mainTextOf(source).replace(
    /(?<!\\)("\$ref"\s*:\s*)("(?:[^"\\]|\\.)*")/g,
    (whole, key: string, value: string) => {
      const { address, fragment } = splitReference(JSON.parse(value) as string);
      const id = moves.get(address);
      return id === undefined ? whole : key + JSON.stringify(id + (fragment && `#${fragment}`));
    },
  );
  return { ...item, source: { ...source, files: { [mainFileOf(source)]: text } } };
}

/** Rewrites only the references that would not reach their file's schema once the items are in this library. */
export function relink(items: readonly Incoming[], ids: IdsByLocation, existing: SchemaLibrary): Incoming[] {
  const incoming = items.filter(isSource).flatMap(({ location = '', source }): [string, Versions][] => {
    const id = ids.get(location);
    return id === undefined ? [] : [[id, [{ number: 1, source }]]];
  });
  const library = new Map([...existing, ...incoming]);
  // Of two schemas with one `$id`, their order would decide.
  const libraries = [library, new Map([...library].reverse())];
  return items.map((item) => (isSource(item) ? relinked(item, ids, libraries) : item));
}
