import { ScalarType, type DescField, type DescMessage } from '@bufbuild/protobuf';
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import type { Json, JsonObject } from '../../../shared/json/value';
import { payloadBytes, type PayloadFields } from '../../../shared/mqtt/message';
import type { Source } from '../../../shared/schema/source';
import { toBase64 } from '../../../shared/text/bytes';
import { sampleText } from '../codec';
import type { TopicSampleRequest } from '../runtime';
import { compile } from './compile';
import { messageTypeOf } from './message-type';
import { isRequired } from './protobuf-field';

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

function valueSample(field: DescField, seed: number, depth: number): Json | undefined {
  const { message, enum: enumeration, scalar, jsonName } = field;
  if (enumeration) return enumeration.values[seed % enumeration.values.length]?.name;
  if (!message) return scalarSample(scalar ?? ScalarType.INT32, jsonName, seed);
  if (message.typeName.startsWith('google.protobuf.')) return wellKnown[message.name];
  return depth < (isRequired(field) ? 4 * maxDepth : maxDepth)
    ? messageSample(message, seed, depth + 1)
    : undefined;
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
export async function samples(source: Source, seed: number): Promise<[string]> {
  const { type } = await messageTypeOf(source);
  return [sampleText(messageSample(type, (seed % 90) + 1, 0))];
}

export async function topicSample(request: TopicSampleRequest): Promise<PayloadFields | undefined> {
  const { sources, valid, seed, diagnostics } = request;
  const schema = await compile(sources[0]);
  const [payload] = await samples(sources[0], seed);
  const bytes = payloadBytes(schema.encode(payload, diagnostics));
  if (valid) return { payload };
  // A field that no type has, or else an end in the middle of a field.
  const corrupted = [
    new BinaryWriter().raw(bytes).tag(9999, WireType.Varint).uint32(1).finish(),
    new BinaryWriter().raw(bytes).tag(1, WireType.LengthDelimited).uint32(100).finish(),
  ].find((each) => schema.validate(each, diagnostics).length > 0);
  return corrupted && { payloadBase64: toBase64(corrupted) };
}
