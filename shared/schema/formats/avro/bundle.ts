import { derived } from '../../../derived';
import { Failure } from '../../../failure';
import { parseJson } from '../../../json/parse';
import { asString, sameJson, toJsonText, type Json, type JsonObject } from '../../../json/value';
import { listOf, quote } from '../../../text/wording';
import type { SchemaReference } from '../../format';
import { hideLongNumbers, showLongNumbers } from '../../json-schema/long-numbers';
import { formatOf, mainTextOf, type SchemaLibrary, type Source } from '../../source';
import {
  avroNamesIn,
  fullNameOf,
  isNamedType,
  mapInnerTypes,
  namesMeantBy,
  namespaceOf,
  type AvroNames,
} from './names';

/** A broker gets one schema, so a type that another one defines is copied to the place where it is first used. */

/** With its long numbers hidden. Undefined if it is not JSON. */
export const avroDocumentOf = (text: string): Json | undefined =>
  parseJson(text).fault ? undefined : parseJson(hideLongNumbers(text)).value;

const namesOf = derived((source: Source) => avroNamesIn(avroDocumentOf(mainTextOf(source))));

const definersIn = derived((library: SchemaLibrary) => {
  const definers = new Map<string, { id: string; type: JsonObject; isNested: boolean }[]>();
  for (const [id, versions] of library) {
    const source = versions.at(-1)?.source;
    for (const [name, definition] of source && formatOf(source) === 'avro' ? namesOf(source).defined : []) {
      if (!definers.has(name)) definers.set(name, []);
      definers.get(name)?.push({ id, ...definition });
    }
  }
  return definers;
});

/** The schema that is about a type goes before those that hold a copy of it. */
function definersOf(name: string, library: SchemaLibrary): { id: string; type: JsonObject }[] {
  const all = definersIn(library).get(name) ?? [];
  return all.some(({ isNested }) => !isNested) ? all.filter(({ isNested }) => !isNested) : all;
}

/** A type without its documentation and its spelling of names, and with the named types inside it by name alone. */
function shapeOf(definition: JsonObject, name: string): Json {
  const simplify = (type: Json): Json =>
    isNamedType(type)
      ? fullNameOf(type, namespaceOf(name))
      : (namesMeantBy(type, namespaceOf(name))[0] ?? mapInnerTypes(type, simplify));
  const shape = mapInnerTypes({ ...definition, name, namespace: '' }, simplify);
  return JSON.parse(JSON.stringify(shape, (key, value: Json) => (key === 'doc' ? undefined : value))) as Json;
}

export const sameDefinition = (name: string, a: JsonObject, b: JsonObject): boolean =>
  a === b || sameJson(shapeOf(a, name), shapeOf(b, name));

/** The schema with each type defined once, where it is first used. A name that `find` lacks stays as it is. */
function inlineTypes(
  root: Json,
  own: AvroNames['defined'],
  find: (name: string) => JsonObject | undefined,
): Json {
  const placed = new Map<string, { type: JsonObject; isOwn: boolean }>();

  function visit(type: Json, namespace: string, isOwn: boolean): Json {
    if (isNamedType(type)) return define(type, fullNameOf(type, namespace), namespace, isOwn);
    const names = namesMeantBy(type, namespace);
    const known = names.find((name) => placed.has(name) || own.has(name));
    if (known !== undefined && placed.has(known)) return type;
    for (const name of known === undefined ? names : [known]) {
      const found = own.get(name)?.type ?? find(name);
      if (found) return define(found, name, namespace, own.has(name));
    }
    return mapInnerTypes(type, (inner) => visit(inner, namespace, isOwn));
  }

  function define(type: JsonObject, name: string, around: string, isOwn: boolean): Json {
    const earlier = placed.get(name);
    if (earlier) {
      const isRepeat = earlier.type !== type && earlier.isOwn && isOwn;
      if (!isRepeat && sameDefinition(name, earlier.type, type)) return name;
      throw new Failure(
        `The type ${name} is defined twice${isRepeat ? '' : ', in different ways'}. Keep one.`,
      );
    }
    placed.set(name, { type, isOwn });
    const namespace = namespaceOf(name);
    const moved =
      fullNameOf(type, around) === name ? type : { ...type, name: asString(type.name), namespace };
    return mapInnerTypes(moved, (inner) => visit(inner, namespace, isOwn));
  }

  return visit(root, '', true);
}

/** The text as typed, unless a type has to be copied or moved. Throws a Failure. */
export function inlineText(text: string, find: (name: string) => JsonObject | undefined): string {
  const root = avroDocumentOf(text);
  if (root === undefined) return text;
  const whole = inlineTypes(root, avroNamesIn(root).defined, find);
  return sameJson(root, whole) ? text : showLongNumbers(toJsonText(whole));
}

/** The text to compile and to publish. Throws a Failure. */
export const bundleAvro = (source: Source, library: SchemaLibrary): string =>
  inlineText(mainTextOf(source), (name) => {
    const [first, ...others] = definersOf(name, library);
    const rivals = others.filter(({ type }) => first && !sameDefinition(name, first.type, type));
    if (!first || rivals.length === 0) return first?.type;
    const ids = listOf([first, ...rivals].map(({ id }) => quote(id)).sort());
    throw new Failure(
      `The schemas ${ids} define the type ${name} in different ways. Keep one, or define it here.`,
    );
  });

export const avroReferences = (source: Source, library: SchemaLibrary): SchemaReference[] =>
  namesOf(source).needed.map(({ names, path }) => ({
    path,
    role: `type ${names[0]}`,
    id: names.flatMap((name) => definersOf(name, library))[0]?.id,
  }));
