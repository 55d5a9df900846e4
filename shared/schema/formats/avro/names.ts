import type { JsonPath } from '../../../json/pointer';
import { asArray, asObject, asString, isObject, type Json, type JsonObject } from '../../../json/value';

/** The named types that an Avro schema defines, and those that it uses. */

const unnamed = /^(null|boolean|int|long|float|double|bytes|string|array|map)$/;
const named = /^(record|error|enum|fixed)$/;

export const isNamedType = (type: Json | undefined): type is JsonObject =>
  isObject(type) && named.test(asString(type.type)) && typeof type.name === 'string';

export const namespaceOf = (fullName: string): string =>
  fullName.slice(0, Math.max(0, fullName.lastIndexOf('.')));

const qualify = (name: string, namespace: string): string =>
  name.includes('.') || namespace === '' ? name.replace(/^\./, '') : `${namespace}.${name}`;

/** `namespace` is that of the type around it. */
export const fullNameOf = (type: JsonObject, namespace: string): string =>
  qualify(asString(type.name), typeof type.namespace === 'string' ? type.namespace : namespace);

/** The full names that a reference may mean, the likeliest first. Empty if the type is no reference. */
export function namesMeantBy(type: Json | undefined, namespace: string): string[] {
  const name = asString(isObject(type) ? type.type : type);
  if (name === '' || unnamed.test(name) || (isObject(type) && named.test(name))) return [];
  // As in Avro's Java parser, a type without a namespace can be named from inside one.
  return [...new Set([qualify(name, namespace), qualify(name, '')])];
}

/** The type with each type directly inside it replaced. */
export function mapInnerTypes(type: Json, map: (inner: Json, path: JsonPath) => Json): Json {
  if (Array.isArray(type)) return type.map((branch, index) => map(branch, [index]));
  if (!isObject(type)) return type;
  const key = type.type === 'array' ? 'items' : type.type === 'map' ? 'values' : '';
  const inner = key ? type[key] : undefined;
  if (inner !== undefined) return { ...type, [key]: map(inner, [key]) };
  if (!isNamedType(type) || !Array.isArray(type.fields)) return type;
  const fields = asArray(type.fields).map((field, index) => {
    const { type: of } = asObject(field);
    return of === undefined ? field : { ...asObject(field), type: map(of, ['fields', index, 'type']) };
  });
  return { ...type, fields };
}

export interface AvroNames {
  /** By full name. `isNested` if it stands inside another named type. */
  defined: Map<string, { type: JsonObject; path: JsonPath; isNested: boolean }>;
  /** The references to types that it does not define. */
  needed: { names: string[]; path: JsonPath }[];
}

export function avroNamesIn(schema: Json | undefined): AvroNames {
  const { defined, needed }: AvroNames = { defined: new Map(), needed: [] };
  function visit(type: Json, owner: string | undefined, path: JsonPath): Json {
    const names = namesMeantBy(type, namespaceOf(owner ?? ''));
    if (names.length > 0) needed.push({ names, path });
    const name = isNamedType(type) ? fullNameOf(type, namespaceOf(owner ?? '')) : undefined;
    if (name !== undefined && !defined.has(name))
      defined.set(name, { type: asObject(type), path, isNested: owner !== undefined });
    return mapInnerTypes(type, (inner, way) => visit(inner, name ?? owner, [...path, ...way]));
  }
  visit(schema ?? null, undefined, []);
  return { defined, needed: needed.filter(({ names }) => !names.some((name) => defined.has(name))) };
}
