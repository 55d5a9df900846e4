import type { Type, types } from 'avsc';
import type { CompiledSchema } from '../../../shared/engine/ports';
import type { Json } from '../../../shared/json/value';
import type { SchemaLibrary, Source } from '../../../shared/schema/source';
import { schemaOfCodec } from '../codec';
import { avroTypeOf, branchesOf, elementTypeOf, kindOf } from './avro-type';
import { describeType, fromJson } from './from-json';

/** As JSON, a union is just its value, and bytes are base64. A long past 2^53, NaN and Infinity are text. */

function toJson(type: Type, value: unknown): Json {
  if (value === null) return null;
  if (Buffer.isBuffer(value)) return value.toString('base64');
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  if (typeof value !== 'object') return value as Json;
  if (Array.isArray(value)) return value.map((item) => toJson(elementTypeOf(type), item));
  if (kindOf(type) === 'union') {
    const [[name, inner] = []] = Object.entries(value as Record<string, unknown>);
    return toJson(branchesOf(type).find(({ branchName }) => branchName === name) ?? type, inner);
  }
  const innerType = (key: string): Type =>
    kindOf(type) === 'map' ? elementTypeOf(type) : (type as types.RecordType).field(key).type;
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, toJson(innerType(key), inner)]),
  );
}

export function compile(source: Source, library: SchemaLibrary): CompiledSchema {
  const type = avroTypeOf(source, library);
  return schemaOfCodec({
    title: `an Avro ${describeType(type)}`,
    read: (bytes) => toJson(type, type.fromBuffer(Buffer.from(bytes))),
    write: (value) => new Uint8Array(type.toBuffer(fromJson(type, value))),
  });
}
