import { ScalarType, type DescEnum, type DescField, type DescMessage } from '@bufbuild/protobuf';
import { WireType } from '@bufbuild/protobuf/wire';
import { FeatureSet_FieldPresence, hasCustomJsonRepresentation } from '@bufbuild/protobuf/wkt';
import { derived } from '../../../shared/derived';
import { encodingOf, isRequired } from './protobuf-field';

/** A message type, reduced to what its bytes are checked against and read by. */
export interface Layout {
  /** Undefined for the entry of a map. */
  type?: DescMessage;
  /** It is a well-known type that JSON does not show as its fields. */
  hasOwnForm: boolean;
  /** Each at its number. Unlike a Map, this needs no call for the small numbers that most fields have. */
  fields: (FieldLayout | undefined)[];
  /** Sorted by number. */
  inOrder: FieldLayout[];
  required: FieldLayout[];
}

export interface FieldLayout {
  number: number;
  /** As in JSON. */
  name: string;
  /** `{"name":` and `,"name":` */
  firstKey: string;
  laterKey: string;
  /** Its index in `inOrder`. */
  slot: number;
  /** The slots of the oneof that it is in. */
  oneof: readonly number[];
  wireType: WireType;
  repeated: boolean;
  /** Its zero counts as not set. */
  omitsZero: boolean;
  /** Its bytes must be UTF-8. */
  text: boolean;
  scalar?: ScalarType;
  /** The other values of a closed one count as unknown fields. */
  enumeration?: DescEnum;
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

type Value = Pick<FieldLayout, 'wireType' | 'text' | 'scalar' | 'enumeration' | 'inner'>;

function valueLayout(field: DescField): Value {
  const { message, scalar, enum: enumeration } = field;
  if (!message)
    return {
      wireType: wireTypeOf(scalar),
      text: scalar === ScalarType.STRING && field.utf8Validation,
      scalar,
      enumeration,
    };
  const isGroup = field.fieldKind !== 'map' && encodingOf(field) === 'group';
  const wireType = isGroup ? WireType.StartGroup : WireType.LengthDelimited;
  return { wireType, text: false, inner: () => layoutOf(message) };
}

/** Every field has the same members in the same order, which keeps the loops over them fast. */
function fieldLayout(
  {
    number,
    name,
    slot,
    oneof = [],
    repeated = false,
    omitsZero = false,
  }: Pick<FieldLayout, 'number' | 'name' | 'slot'> & Partial<FieldLayout>,
  { wireType, text, scalar, enumeration, inner }: Value,
): FieldLayout {
  // Joined, since a sum would stay three strings, to be walked for each message.
  const [firstKey = '', laterKey = ''] = ['{', ','].map((before) =>
    [before, JSON.stringify(name), ':'].join(''),
  );
  return {
    number,
    name,
    firstKey,
    laterKey,
    slot,
    oneof,
    wireType,
    repeated,
    omitsZero,
    text,
    scalar,
    enumeration,
    inner,
  };
}

function byNumber(inOrder: FieldLayout[]): Layout['fields'] {
  const fields: Layout['fields'] = [];
  for (const field of inOrder) fields[field.number] = field;
  return fields;
}

/** On the wire, a map is a list of messages with two fields. */
function entryLayout(field: DescField & { fieldKind: 'map' }): Value {
  const { mapKey: scalar } = field;
  const key = {
    wireType: wireTypeOf(scalar),
    text: scalar === ScalarType.STRING && field.utf8Validation,
    scalar,
  };
  const inOrder = [
    fieldLayout({ number: 1, name: 'key', slot: 0 }, key),
    fieldLayout({ number: 2, name: 'value', slot: 1 }, valueLayout(field)),
  ];
  const entry = { type: undefined, hasOwnForm: false, fields: byNumber(inOrder), inOrder, required: [] };
  return { wireType: WireType.LengthDelimited, text: false, inner: () => entry };
}

export const layoutOf = derived((type: DescMessage): Layout => {
  const sorted = type.fields.toSorted((a, b) => a.number - b.number);
  const oneofs = new Map(
    type.oneofs.map((each) => [each, each.fields.map((field) => sorted.indexOf(field))]),
  );
  const inOrder = sorted.map((field, slot) => {
    const repeated = field.fieldKind === 'list' || field.fieldKind === 'map';
    const omitsZero = !repeated && !field.message && field.presence === FeatureSet_FieldPresence.IMPLICIT;
    const oneof = field.oneof && oneofs.get(field.oneof);
    const value = field.fieldKind === 'map' ? entryLayout(field) : valueLayout(field);
    return fieldLayout(
      { number: field.number, name: field.jsonName, slot, oneof, repeated, omitsZero },
      value,
    );
  });
  const fields = byNumber(inOrder);
  const required = type.fields.filter(isRequired).flatMap(({ number }) => fields[number] ?? []);
  return { type, hasOwnForm: hasCustomJsonRepresentation(type), fields, inOrder, required };
});
