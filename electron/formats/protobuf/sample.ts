import { ScalarType, type DescField, type DescMessage } from '@bufbuild/protobuf';
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { FeatureSet_FieldPresence } from '@bufbuild/protobuf/wkt';
import { asString, type Json, type JsonObject } from '../../../shared/json/value';
import type { Source } from '../../../shared/schema/source';
import { messageTypeOf } from './message-type';
import { descriptorOf } from './protoc';

const maxDepth = 3;
/** These have JSON forms of their own. */
const wellKnown: Record<string, Json> = {
  Timestamp: '2026-01-01T00:00:00Z',
  Duration: '1.5s',
  Struct: {},
  Empty: {},
};

function scalarSample(type: ScalarType, name: string, seed: number): Json {
  if (type === ScalarType.STRING) return `${name}-${seed}`;
  if (type === ScalarType.BYTES) return 'AQID';
  if (type === ScalarType.BOOL) return true;
  return type === ScalarType.DOUBLE || type === ScalarType.FLOAT ? seed + 0.5 : seed;
}

function valueSample(
  { message, enum: enumeration, scalar, jsonName, presence }: DescField,
  seed: number,
  depth: number,
): Json | undefined {
  if (enumeration) return enumeration.values[seed % enumeration.values.length]?.name;
  if (!message) return scalarSample(scalar ?? ScalarType.INT32, jsonName, seed);
  if (message.typeName.startsWith('google.protobuf.')) return wellKnown[message.name];
  const isRequired = presence === FeatureSet_FieldPresence.LEGACY_REQUIRED;
  return depth < (isRequired ? 4 * maxDepth : maxDepth) ? messageSample(message, seed, depth + 1) : undefined;
}

function messageSample(type: DescMessage, seed: number, depth: number): JsonObject {
  const fields = type.fields.filter((field) => !field.oneof || field.oneof.fields[0] === field);
  return Object.fromEntries(
    fields.flatMap((field, index): [string, Json][] => {
      const value = valueSample(field, seed + index, depth);
      if (value === undefined) return [];
      if (field.fieldKind === 'map')
        return [[field.jsonName, { [scalarSample(field.mapKey, 'key', 1) as string]: value }]];
      return [[field.jsonName, field.fieldKind === 'list' ? [value] : value]];
    }),
  );
}

/** A message with each field set, as JSON. */
export async function protobufSample(source: Source, seed: number): Promise<Json> {
  const { type } = messageTypeOf(await descriptorOf(source), asString(source.settings.messageType));
  return messageSample(type, (seed % 90) + 1, 0);
}

/** Ways to spoil an encoded message: a field that no type has, and an end in the middle of a field. */
export const corruptedBytes = (bytes: Uint8Array): Uint8Array[] => [
  new BinaryWriter().raw(bytes).tag(9999, WireType.Varint).uint32(1).finish(),
  new BinaryWriter().raw(bytes).tag(1, WireType.LengthDelimited).uint32(100).finish(),
];
