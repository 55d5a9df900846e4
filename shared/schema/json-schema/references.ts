import { fromPointer, toPointer } from '../../json/pointer';
import { asString, type Json, type JsonObject } from '../../json/value';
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
