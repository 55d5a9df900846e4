import { fromBinary, toJsonString, type DescField, type DescMessage } from '@bufbuild/protobuf';
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sourceOf } from '../../../test-support/sources';
import { ignoreDiagnostics } from '../../simulation/try-events';
import { compile } from './compile';
import { layoutOf } from './fields';
import { messageTypeOf } from './message-type';
import { encodingOf } from './protobuf-field';

const scalars =
  'double float int32 uint32 sint32 fixed32 sfixed32 int64 uint64 sint64 fixed64 sfixed64 bool string bytes';
const types = [...scalars.split(' '), 'E', 'M', 'google.protobuf.Int64Value'];

const protoFor = (features: string) => `edition = "2023"; import "google/protobuf/wrappers.proto"; ${features}
  enum E { A = 0; B = 1; }
  message M {
    ${types.map((type, at) => `${type} one_${at} = ${60 - at}; repeated ${type} list_${at} = ${at + 1};`).join(' ')}
    oneof pick { int32 whole = 536870911; M inner = 71; string word = 72; }
    map<string, M> by_name = 80; map<sint64, E> by_number = 81; map<bool, bytes> by_flag = 82;
  }`;

const int64 = fc.oneof(
  fc.constantFrom(0n, 1n, 2n ** 49n - 1n, 2n ** 49n, 2n ** 53n + 1n),
  fc.bigInt(0n, 2n ** 50n),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
);

function valueOf(field: DescField, depth: number): fc.Arbitrary<Uint8Array> {
  const write = () => new BinaryWriter();
  const layout = layoutOf(field.parent).fields[field.number];
  if (field.fieldKind === 'map' || field.message) {
    const parts = field.fieldKind === 'map' ? entryOf(field, depth) : messageOf(field.message, depth + 1);
    if (layout?.wireType === WireType.LengthDelimited)
      return parts.map((bytes) => write().bytes(bytes).finish());
    return parts.map((bytes) => write().raw(bytes).tag(field.number, WireType.EndGroup).finish());
  }
  if (field.enum) return fc.nat(field.enum.open ? 2 : 1).map((number) => write().int32(number).finish());
  if (layout?.wireType === WireType.Varint) return int64.map((number) => write().int64(number).finish());
  if (layout?.wireType === WireType.LengthDelimited)
    return fc
      .string({ unit: fc.constantFrom('a', '"', '\\', '\n', 'é', '😀') })
      .map((text) => write().string(text).finish());
  const bits = int64.map((number) => write().sfixed64(number).finish());
  return encodingOf(field).match(/64|double/) ? bits : bits.map((bytes) => bytes.subarray(0, 4));
}

/** With or without its key and its value. */
function entryOf(field: DescField, depth: number): fc.Arbitrary<Uint8Array> {
  const key = field.name === 'by_name' ? [0x0a, 1, 0x61] : [0x08, 1];
  const value = field.message
    ? messageOf(field.message, depth + 1).map((bytes) => [
        ...new BinaryWriter().raw(Uint8Array.of(0x12)).bytes(bytes).finish(),
      ])
    : fc.constant(field.enum ? [0x10, 1] : [0x12, 1, 0xff]);
  return fc
    .tuple(fc.constantFrom(key, []), fc.oneof(value, fc.constant([])))
    .map((parts) => Uint8Array.from(parts.flat()));
}

/** Fields in any order, repeated at will, and lists packed or not. */
function messageOf(type: DescMessage, depth: number): fc.Arbitrary<Uint8Array> {
  if (depth > 2) return fc.constant(new Uint8Array());
  const anyField = fc
    .constantFrom(...type.fields, ...type.fields.filter(({ number }) => number >= 70))
    .chain((field) => {
      const wireType = layoutOf(type).fields[field.number]?.wireType ?? WireType.Varint;
      const canPack = field.fieldKind === 'list' && !field.message && wireType !== WireType.LengthDelimited;
      return fc
        .tuple(fc.array(valueOf(field, depth), { maxLength: 2 }), fc.boolean())
        .map(([values, packs]) => {
          const writer = new BinaryWriter();
          if (canPack && packs)
            writer.tag(field.number, WireType.LengthDelimited).bytes(Buffer.concat(values));
          else for (const value of values) writer.tag(field.number, wireType).raw(value);
          return writer.finish();
        });
    });
  return fc.array(anyField, { maxLength: 10 }).map((parts) => new Uint8Array(Buffer.concat(parts)));
}

it.each([
  'option features.field_presence = IMPLICIT;',
  'option features.enum_type = CLOSED; option features.message_encoding = DELIMITED;',
])('writes what the library does, with %s', async (features) => {
  const source = sourceOf('protobuf', protoFor(features));
  const [schema, { type }] = [await compile(source), await messageTypeOf(source)];
  fc.assert(
    fc.property(messageOf(type, 0), (bytes) => {
      expect(schema.validate(bytes, ignoreDiagnostics)).toEqual([]);
      const text = schema.decode(bytes, ignoreDiagnostics);
      expect(JSON.stringify(JSON.parse(text))).toBe(toJsonString(type, fromBinary(type, bytes)));
    }),
    { numRuns: 400 },
  );
});

it('leaves out what a closed enum does not have', async () => {
  const text =
    'enum E { Z = 0; A = 1; } message M { optional E e = 1; repeated E list = 2; map<int32, E> map = 3; }';
  const schema = await compile(sourceOf('protobuf', text));
  const bytes = Buffer.from('08010807' + '12020701' + '1a0408051007', 'hex');
  expect(schema.decode(bytes, ignoreDiagnostics)).toBe('{"e":"A","list":["A"]}');
});
