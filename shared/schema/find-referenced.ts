import { derived } from '../derived';
import { parseJson } from '../json/parse';
import { asObject } from '../json/value';
import { describeFormat, usesJsonSchema } from './formats';
import { absolute, addressOf, localPathOf } from './json-schema/references';
import { mainTextOf, pickVersion, type SchemaLibrary, type Source } from './source';

const isJsonSchema = (source: Source): boolean => usesJsonSchema(describeFormat(source));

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
 * file that it was imported from (`gps.json`, `file:gps.yaml`), or its file in the workspace (`../gps/schema.json`).
 */
export function findReferenced(
  address: string,
  base: string,
  library: SchemaLibrary,
): { name: string; source: Source } | undefined {
  const [, named = '', version = 'latest'] = /^(.*?)(?:@(\d+|latest))?$/s.exec(address) ?? [];
  const path = localPathOf(named);
  const [file = '', folder] = (path ?? '').split('/').reverse();
  const local = [
    path,
    file === 'schema.json' ? folder : undefined,
    file.replace(/\.(json[c5]?|ya?ml|(json)?schema)$/i, ''),
    file.replace(/\.schema\.(json|ya?ml)$/i, ''),
  ];
  const id = [idsByAddress(library).get(absolute(named, base)), ...local].find(
    (each) => each && library.has(each),
  );
  const source = pickVersion(library.get(id ?? ''), version)?.source;
  return source && isJsonSchema(source)
    ? { name: version === 'latest' ? `${id}` : `${id}@${version}`, source }
    : undefined;
}
