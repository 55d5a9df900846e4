import type { Type, types } from 'avsc';
import type { CompiledSchema } from '../../../shared/engine/ports';
import { fieldName } from '../../../shared/json/field-name';
import { toPointer, type JsonPath } from '../../../shared/json/pointer';
import { isObject, type Json, type JsonObject } from '../../../shared/json/value';
import type { Source } from '../../../shared/schema/source';
import { listOf, shorten } from '../../../shared/text/wording';
import { DecodeError, schemaOfCodec } from '../codec';
import { avroTypeOf, branchesOf, elementTypeOf, kindOf, typeNameOf } from './avro-type';

/** As JSON, a union is just its value, bytes are base64, and a long past 2^53 is text. */

const mapValues = <From, To>(object: object, map: (value: From, key: string) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value as From, key)]));

function toJson(type: Type, value: unknown): Json {
  if (value === null) return null;
  if (Buffer.isBuffer(value)) return value.toString('base64');
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== 'object') return value as Json;
  if (Array.isArray(value)) return value.map((item) => toJson(elementTypeOf(type), item));
  if (kindOf(type) === 'union') {
    const [[name, inner] = []] = Object.entries(value as Record<string, unknown>);
    return toJson(branchesOf(type).find(({ branchName }) => branchName === name) ?? type, inner);
  }
  const innerType = (key: string): Type =>
    kindOf(type) === 'map' ? elementTypeOf(type) : (type as types.RecordType).field(key).type;
  return mapValues(value, (inner, key) => toJson(innerType(key), inner));
}

const describe = (type: Type): string =>
  kindOf(type) === 'enum' ? listOf((type as types.EnumType).symbols.slice(0, 8), 'or') : typeNameOf(type);

const decodeError = (path: JsonPath, reason: string): DecodeError =>
  new DecodeError(`${fieldName(path) || 'The payload'} ${reason}.`, { pointer: toPointer(path) });

function recordFrom(type: types.RecordType, value: JsonObject, path: JsonPath): unknown {
  const unknown = Object.keys(value).find((name) => !type.fields.some((field) => field.name === name));
  if (unknown !== undefined) throw decodeError([...path, unknown], `is not a field of ${type.name}`);
  return Object.fromEntries(
    type.fields.map((field) => {
      const at = [...path, field.name];
      if (Object.hasOwn(value, field.name))
        return [field.name, fromJson(field.type, value[field.name] ?? null, at)];
      if (field.defaultValue() === undefined) throw decodeError(at, 'is missing');
      return [field.name, field.defaultValue()];
    }),
  );
}

function fromJson(type: Type, value: Json, path: JsonPath): unknown {
  const kind = kindOf(type);
  if (kind === 'record' && isObject(value)) return recordFrom(type as types.RecordType, value, path);
  if (kind === 'map' && isObject(value))
    return mapValues(value, (inner: Json, key) => fromJson(elementTypeOf(type), inner, [...path, key]));
  if (kind === 'array' && Array.isArray(value))
    return value.map((item, index) => fromJson(elementTypeOf(type), item, [...path, index]));
  if (kind === 'union') {
    let deeper: DecodeError | undefined;
    for (const branch of branchesOf(type)) {
      try {
        const inner = fromJson(branch, value, path);
        return inner === null ? null : { [branch.branchName ?? '']: inner };
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
        if (error.place.pointer !== toPointer(path)) deeper ??= error;
      }
    }
    if (deeper) throw deeper;
  } else {
    const isWhole = Number.isInteger(value) || (typeof value === 'string' && /^-?\d{16,19}$/.test(value));
    const isBytes = (kind === 'bytes' || kind === 'fixed') && typeof value === 'string';
    const scalar =
      kind === 'long' && isWhole ? BigInt(value as string) : isBytes ? Buffer.from(value, 'base64') : value;
    if (type.isValid(scalar)) return scalar;
  }
  throw decodeError(path, `is ${shorten(JSON.stringify(value), 40)}, not ${describe(type)}`);
}

export function compile(source: Source): CompiledSchema {
  const type = avroTypeOf(source);
  return schemaOfCodec({
    title: `an Avro ${describe(type)}`,
    read: (bytes) => toJson(type, type.fromBuffer(Buffer.from(bytes))),
    write: (value) => new Uint8Array(type.toBuffer(fromJson(type, value, []))),
  });
}
