import avro, { type Schema, type Type, type types } from 'avsc';
import { Failure, messageOf } from '../../../shared/failure';
import {
  asArray,
  asObject,
  asString,
  isObject,
  type Json,
  type JsonObject,
} from '../../../shared/json/value';
import { avroDocumentOf, bundleAvro } from '../../../shared/schema/formats/avro/bundle';
import { fullNameOf, isNamedType, namesMeantBy } from '../../../shared/schema/formats/avro/names';
import type { SchemaLibrary, Source } from '../../../shared/schema/source';
import { listOf, sentence, shorten } from '../../../shared/text/wording';
import { jsonOfSource } from '../source-json';

/** The library's own long refuses values past 2^53, such as a time in nanoseconds. */
const newLong = (): Type =>
  avro.types.LongType.__with({
    fromBuffer: (bytes: Buffer) => bytes.readBigInt64LE(),
    toBuffer: (value: bigint) => Buffer.from(BigInt64Array.of(value).buffer),
    fromJSON: BigInt,
    toJSON: Number,
    isValid: (value: unknown) => typeof value === 'bigint' && BigInt.asIntN(64, value) === value,
    compare: (a: bigint, b: bigint) => Math.sign(Number(a - b)),
  });

const declarations = new WeakMap<Type | types.Field, JsonObject>();

/** A type or field as the schema has it, with its default, aliases and logical type. Long numbers are hidden. */
export const declarationOf = (part: Type | types.Field): JsonObject => declarations.get(part) ?? {};

export const aliasesOf = (part: Type | types.Field): string[] =>
  asArray(declarationOf(part).aliases).map(asString);

/** The library gets only what decides the bytes, since it knows defaults and aliases from an older specification. */
function layoutOf(schema: JsonObject, namespace: string): JsonObject {
  const { aliases, ...type } = schema;
  if (!isNamedType(type)) return type;
  const fields = Array.isArray(type.fields)
    ? type.fields.map(asObject).map(({ name, type: of = null }) => ({ name, type: of }))
    : type.fields;
  const name = fullNameOf(type, namespace);
  return { ...type, name, namespace: name.includes('.') ? undefined : '', fields };
}

function build(root: Json): Type {
  const registry = Object.create(null) as Record<string, Type>;
  const layouts = new WeakSet<object>();

  function typeHook(given: unknown, options: object): Type | undefined {
    const schema = given as Json;
    const { namespace = '' } = options as { namespace?: string };
    if (Array.isArray(schema) || (isObject(schema) && layouts.has(schema))) return undefined;
    const names = namesMeantBy(schema, namespace);
    if (names.length > 0) {
      const type = names.map((name) => registry[name]).find(Boolean);
      if (type) return type;
      throw new Error(`neither it nor another Avro schema of the workspace defines the type ${names[0]}`);
    }
    if (!isObject(schema)) return schema === 'long' ? newLong() : undefined;
    if (schema.type === undefined) throw new Error('an object in it has no "type"');
    const layout = layoutOf(schema, namespace);
    layouts.add(layout);
    const type = schema.type === 'long' ? newLong() : avro.Type.forSchema(layout as Schema, options);
    declarations.set(type, schema);
    for (const [index, field] of fieldsOf(type).entries())
      declarations.set(field, asObject(asArray(schema.fields)[index]));
    return type;
  }
  return avro.Type.forSchema(root as Schema, {
    wrapUnions: true,
    noAnonymousTypes: true,
    registry,
    typeHook,
  });
}

/** Throws a Failure. */
export function avroTypeOf(source: Source, library: SchemaLibrary): Type {
  jsonOfSource(source);
  const schema = avroDocumentOf(bundleAvro(source, library)) ?? null;
  try {
    return build(schema);
  } catch (error) {
    throw new Failure(sentence(`this is not an Avro schema: ${shorten(messageOf(error), 200)}`));
  }
}

/** `record`, `union`, `long` and so on. */
export const kindOf = ({ typeName }: Type): string =>
  typeName === 'error' ? 'record' : typeName.replace(/^abstract:|:\w+$/, '');

export const fieldsOf = (type: Type): types.Field[] => (type as Partial<types.RecordType>).fields ?? [];

export const branchesOf = (type: Type): Type[] =>
  kindOf(type) === 'union' ? (type as types.WrappedUnionType).types : [type];

export const typeNameOf = (type: Type): string =>
  listOf(
    branchesOf(type).map((each) => each.name ?? kindOf(each)),
    'or',
  );

/** Of an array's items, or a map's values. */
export const elementTypeOf = (type: Type): Type =>
  (type as types.ArrayType).itemsType ?? (type as types.MapType).valuesType;
