import { ScalarType, type DescField, type DescMessage } from '@bufbuild/protobuf';
import { WireType } from '@bufbuild/protobuf/wire';
import { derived } from '../../../shared/derived';
import { encodingOf, isRequired } from './protobuf-field';

/** A message type, reduced to what its bytes are checked against. */
export interface Layout {
  fields: Map<number, FieldLayout>;
  required: FieldLayout[];
}

export interface FieldLayout {
  number: number;
  /** As in JSON. */
  name: string;
  wireType: WireType;
  repeated: boolean;
  /** Its bytes must be UTF-8. */
  text: boolean;
  /** For a closed enum, whose other values count as unknown fields. */
  values?: ReadonlySet<number>;
  inner?: () => Layout;
}

function wireTypeOf(scalar: ScalarType | undefined): WireType {
  if (scalar === ScalarType.STRING || scalar === ScalarType.BYTES) return WireType.LengthDelimited;
  if (scalar === ScalarType.DOUBLE || scalar === ScalarType.FIXED64 || scalar === ScalarType.SFIXED64)
    return WireType.Bit64;
  if (scalar === ScalarType.FLOAT || scalar === ScalarType.FIXED32 || scalar === ScalarType.SFIXED32)
    return WireType.Bit32;
  return WireType.Varint;
}

function valueLayout(field: DescField): Pick<FieldLayout, 'wireType' | 'text' | 'values' | 'inner'> {
  const { message, scalar, enum: enumeration } = field;
  if (message) {
    const isGroup = field.fieldKind !== 'map' && encodingOf(field) === 'group';
    const wireType = isGroup ? WireType.StartGroup : WireType.LengthDelimited;
    return { wireType, text: false, inner: () => layoutOf(message) };
  }
  return {
    wireType: wireTypeOf(scalar),
    text: scalar === ScalarType.STRING && field.utf8Validation,
    values:
      enumeration && !enumeration.open ? new Set(enumeration.values.map(({ number }) => number)) : undefined,
  };
}

function fieldLayout(field: DescField): FieldLayout {
  const common = { number: field.number, name: field.jsonName, repeated: field.fieldKind === 'list' };
  if (field.fieldKind !== 'map') return { ...common, ...valueLayout(field) };
  // On the wire, a map is a list of messages with two fields.
  const text = field.mapKey === ScalarType.STRING && field.utf8Validation;
  const key = { number: 1, name: 'key', repeated: false, wireType: wireTypeOf(field.mapKey), text };
  const value = { number: 2, name: 'value', repeated: false, ...valueLayout(field) };
  const entry: Layout = { fields: new Map([key, value].map((part) => [part.number, part])), required: [] };
  return { ...common, repeated: true, wireType: WireType.LengthDelimited, text: false, inner: () => entry };
}

export const layoutOf = derived((message: DescMessage): Layout => {
  const fields = new Map(message.fields.map((field) => [field.number, fieldLayout(field)]));
  const required = message.fields.filter(isRequired).flatMap(({ number }) => fields.get(number) ?? []);
  return { fields, required };
});
