import { derived } from '../../derived';
import { parseJson } from '../../json/parse';
import { fromPointer, toPointer } from '../../json/pointer';
import { asObject, asString, type Json, type JsonObject } from '../../json/value';
import { describeFormat } from '../formats';
import { mainTextOf, pickVersion, type SchemaLibrary, type Source } from '../source';
import { forEachSubschema } from './subschemas';

/** What a `$ref` means. */

// Node and browsers both have it, but shared/ is checked without the types of either.
declare const URL: {
  new (address: string, base?: string): { href: string };
  canParse(address: string, base?: string): boolean;
};

/** Draft 4 calls it `id`. */
export const idOf = (schema: JsonObject): string => asString(schema.$id) || asString(schema.id);

/** The address that a schema gives itself, which is then the base of the references inside it. */
export const addressOf = (schema: JsonObject): string => idOf(schema).replace(/#.*/s, '');

export function splitReference(reference: string): { address: string; fragment: string } {
  const [address = '', ...fragment] = reference.split('#');
  return { address, fragment: fragment.join('#') };
}

export function absolute(address: string, base: string): string {
  return URL.canParse(address, base || undefined) ? new URL(address, base || undefined).href : address;
}

export const toFragment = (path: readonly (string | number)[]): string =>
  toPointer(path).replace(/[^\w/~$.@:-]/gu, (character) => encodeURIComponent(character));

/** The path that a pointer or an anchor leads to. Undefined if there is no such anchor. */
export function pathOfFragment(document: Json, fragment: string): string[] | undefined {
  if (fragment === '' || fragment.startsWith('/')) {
    try {
      return fromPointer(decodeURIComponent(fragment));
    } catch {
      return fromPointer(fragment);
    }
  }
  let found: string[] | undefined;
  forEachSubschema(document, (schema, path) => {
    if (schema.$anchor === fragment || idOf(schema) === `#${fragment}`) found ??= path.map(String);
  });
  return found;
}

const isJsonSchema = (source: Source): boolean => describeFormat(source).language === 'json-schema';

const addressOfSource = derived((source: Source) =>
  isJsonSchema(source) ? absolute(addressOf(asObject(parseJson(mainTextOf(source)).value)), '') : '',
);

const idsByAddress = derived((library: SchemaLibrary) => {
  const ids = new Map<string, string>();
  for (const [id, versions] of library) {
    const address = versions.slice(-1).map(({ source }) => addressOfSource(source))[0];
    if (address && !ids.has(address)) ids.set(address, id);
  }
  return ids;
});

/**
 * The workspace schema that an address names: by its `$id`, its id (`gps`), a version of it (`gps@2`), the
 * file that it was imported from (`gps.json`), or its file in the workspace (`../gps/schema.json`).
 */
export function findReferenced(
  address: string,
  base: string,
  library: SchemaLibrary,
): { name: string; source: Source } | undefined {
  const [, named = '', version = 'latest'] = /^(.*?)(?:@(\d+|latest))?$/s.exec(address) ?? [];
  const [file = '', folder] = named.split('/').reverse();
  const local = /^[a-z][\w+.-]*:/i.test(named)
    ? []
    : [
        named,
        file === 'schema.json' ? folder : undefined,
        file.replace(/\.json$/i, ''),
        file.replace(/\.schema\.json$/i, ''),
      ];
  const id = [idsByAddress(library).get(absolute(named, base)), ...local].find(
    (each) => each && library.has(each),
  );
  const source = pickVersion(library.get(id ?? ''), version)?.source;
  return source && isJsonSchema(source)
    ? { name: version === 'latest' ? `${id}` : `${id}@${version}`, source }
    : undefined;
}
