import { create, fromBinary, toBinary, type DescField, type DescMessage } from '@bufbuild/protobuf';
import { reflect } from '@bufbuild/protobuf/reflect';
import { FieldDescriptorProto_Type as FieldType, FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import avro, { type Schema } from 'avsc';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Source } from '../../shared/schema/source';
import { emptyWorkspace } from '../../shared/workspace/workspace';
import { sourceOf } from '../../test-support/sources';
import { messageTypeOf } from '../formats/protobuf/message-type';
import { compareSchemas } from './compare';

/** Whatever is called compatible reads the old version's data as the same value. The libraries do the reading. */

const isCompatible = async (old: Source, next: Source) =>
  (await compareSchemas(old, next, emptyWorkspace)).backward.verdict === 'compatible';

/** Two versions that mostly agree, so that many are compatible. */
const versionsOf = <Part>(part: fc.Arbitrary<Part>) =>
  fc.tuple(part, fc.option(part, { freq: 2 })).map(([old, next]) => [old, next ?? old] as const);

const protoValues: Partial<Record<keyof typeof FieldType, unknown[]>> = {
  BOOL: [true, false],
  INT32: [0, -1, 2 ** 31 - 1],
  UINT32: [0, 2 ** 32 - 1],
  SINT32: [-1, 3],
  FIXED32: [2 ** 32 - 1],
  SFIXED32: [-1],
  INT64: [-1n, 2n ** 63n - 1n],
  UINT64: [2n ** 64n - 1n],
  SINT64: [-(2n ** 63n)],
  FLOAT: [1.5],
  DOUBLE: [0.1],
  ENUM: [0, 1, 2],
};
const kinds = Object.keys(protoValues) as (keyof typeof FieldType)[];
const protoParts = fc.tuple(
  versionsOf(fc.tuple(fc.constantFrom(...kinds, 'ENUM' as const), fc.constantFrom(...kinds))),
  versionsOf(fc.shuffledSubarray([1, 2], { minLength: 2 })),
  versionsOf(fc.shuffledSubarray([0, 1, 2], { minLength: 3 })),
  versionsOf(fc.constantFrom('plain', 'default', 'repeated', 'packed', 'oneof')),
);
type ProtoParts = [(keyof typeof FieldType)[], number[], number[], string];

/** A descriptor set, since protoc would take a process for each. */
function protoSource([types, numbers, values, style]: ProtoParts): Source {
  const field = types.map((type, at) => ({
    name: ['a', 'b'][at],
    number: numbers[at],
    type: FieldType[type],
    label: style === 'repeated' || style === 'packed' ? 3 : 1,
    ...(type === 'ENUM' && { typeName: '.E' }),
    ...(style === 'packed' && { options: { packed: true } }),
    ...(style === 'oneof' && { oneofIndex: 0 }),
    ...(style === 'default' && { defaultValue: { ENUM: 'Y', BOOL: 'true' }[type as string] ?? '1' }),
  }));
  const file = {
    name: 'm.proto',
    messageType: [{ name: 'M', field, oneofDecl: style === 'oneof' ? [{ name: 'o' }] : [] }],
    enumType: [{ name: 'E', value: ['X', 'Y', 'Z'].map((name, at) => ({ name, number: values[at] })) }],
  };
  const bytes = toBinary(FileDescriptorSetSchema, create(FileDescriptorSetSchema, { file: [file] }));
  return { folder: '', settings: {}, files: { 'schema.desc': Buffer.from(bytes).toString('base64') } };
}

/** Each field by name. An enum's value is its name where both versions have an enum. */
function meaningOf(type: DescMessage, other: DescMessage, bytes: Uint8Array): string[] {
  const message = reflect(type, fromBinary(type, bytes));
  return type.fields.map((field, at) => {
    const names = other.fields[at]?.enum && field.enum?.value;
    const show = (value: unknown) =>
      names?.[value as number]?.name ?? String(value === !!value ? +value : value);
    const values = field.fieldKind === 'list' ? [...message.get(field)] : [message.get(field)];
    return values.map(show).join() || 'none';
  });
}

it('holds for Protobuf', async () => {
  let compatible = 0;
  await fc.assert(
    fc.asyncProperty(protoParts, fc.nat(), async (parts, seed) => {
      const [old, next] = [0, 1].map((at) => protoSource(parts.map((part) => part[at]) as ProtoParts));
      if (!(await isCompatible(old, next))) return;
      compatible++;
      const [{ type: writer }, { type: reader }] = [await messageTypeOf(old), await messageTypeOf(next)];
      const becomesList = writer.fields[0].fieldKind !== 'list' && reader.fields[0].fieldKind === 'list';
      for (const sent of [[0, 1], [0], [1], []]) {
        const message = reflect(writer);
        for (const field of sent.map((at): DescField => writer.fields[at])) {
          const choices = protoValues[FieldType[field.proto.type] as keyof typeof FieldType] ?? [];
          const value = choices[seed % choices.length];
          if (field.fieldKind === 'list') message.get(field).add(value);
          else message.set(field, value);
        }
        const bytes = toBinary(writer, message.message);
        // A field that was left out is no item of a list, if it meant zero.
        const meant = meaningOf(writer, reader, bytes).map((value, at) => {
          const field = writer.fields[at];
          const isZero = becomesList && !message.isSet(field) && !Number(message.get(field));
          return isZero ? 'none' : value;
        });
        expect(meaningOf(reader, writer, bytes)).toEqual(meant);
      }
    }),
    { numRuns: 600 },
  );
  expect(compatible).toBeGreaterThan(50);
});

const level = (symbols: string[], rest = {}) => ({ type: 'enum', name: 'Level', symbols, ...rest });
const timestamp = (unit: string) => ({ type: 'long', logicalType: `timestamp-${unit}` });
const avroTypes: [type: unknown, values: unknown[]][] = [
  ['int', [2 ** 24 + 1, -1]],
  ['long', [2 ** 52 - 1]],
  ['float', [1.5]],
  ['double', [0.1]],
  ['string', ['é']],
  ['bytes', [Buffer.of(0xff)]],
  [
    ['null', 'int'],
    [null, 2 ** 24 + 1],
  ],
  [
    ['null', 'float'],
    [null, 1.5],
  ],
  [
    ['null', 'string', 'long'],
    [null, 'a', 7],
  ],
  [level(['LOW', 'HIGH']), ['LOW', 'HIGH']],
  [level(['HIGH', 'MID', 'LOW']), ['MID']],
  [level(['LOW'], { default: 'LOW' }), ['LOW']],
  [timestamp('millis'), [1000]],
  [timestamp('micros'), [1000]],
];

it('holds for Avro', async () => {
  const field = fc.record({
    type: fc.constantFrom(...avroTypes),
    isArray: fc.constantFrom(false, false, true),
  });
  type Field = typeof field extends fc.Arbitrary<infer Value> ? Value : never;
  const recordOf = ({ type: [type], isArray }: Field) => ({
    type: 'record',
    name: 'R',
    fields: [{ name: 'a', type: isArray ? { type: 'array', items: type } : type }],
  });
  const meaning = (value: unknown, { type: [type] }: Field) => ({
    value: [value].flat().map((each) => (typeof each === 'string' ? Buffer.from(each) : each)),
    unit: (type as { logicalType?: string }).logicalType,
  });
  let compatible = 0;
  await fc.assert(
    fc.asyncProperty(field, field, async (old, next) => {
      if (!(await isCompatible(sourceOf('avro', recordOf(old)), sourceOf('avro', recordOf(next))))) return;
      compatible++;
      const [writer, reader] = [old, next].map((each) => avro.Type.forSchema(recordOf(each) as Schema));
      for (const value of old.type[1]) {
        const bytes = writer.toBuffer({ a: old.isArray ? [value] : value });
        // Written once more, so that it is held to the reader's own type.
        const read = reader.fromBuffer(
          reader.toBuffer(reader.fromBuffer(bytes, reader.createResolver(writer))),
        );
        expect(meaning(read.a, next)).toEqual(meaning(value, old));
      }
    }),
    { numRuns: 1000 },
  );
  expect(compatible).toBeGreaterThan(40);
});
