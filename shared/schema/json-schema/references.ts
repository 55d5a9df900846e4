import { fromPointer, toPointer } from '../../json/pointer';
import { asObject, asString, type Json, type JsonObject } from '../../json/value';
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

export const hasReferences = (schema: Json): boolean =>
  /"\$(ref|dynamicRef|recursiveRef)"/.test(JSON.stringify(schema));

/** The path in an address that is relative or has the scheme `file:`. Undefined for any other URL. */
export function localPathOf(address: string): string | undefined {
  const path = address.replace(/^file:(\/\/)?/i, '').replaceAll('\\', '/');
  if (/^[a-z][\w+.-]*:|^\/\//i.test(path)) return undefined;
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export interface OutwardReference {
  address: string;
  fragment: string;
  /** The `$id` of the schema that it stands in. */
  base: string;
}

/** One for each other document that a schema refers to. */
export function referencesOutOf(document: Json | undefined): OutwardReference[] {
  const base = absolute(addressOf(asObject(document)), '');
  const own = new Set([base]);
  const found = new Map<string, OutwardReference>();
  forEachSubschema(document, (schema) => {
    if (addressOf(schema)) own.add(absolute(addressOf(schema), base));
    const { address, fragment } = splitReference(asString(schema.$ref));
    if (address) found.set(address, { address, fragment, base });
  });
  return [...found.values()].filter(({ address }) => !own.has(absolute(address, base)));
}
