import { fromBinary, ScalarType, toJsonString, type DescEnum, type Registry } from '@bufbuild/protobuf';
import type { WireType } from '@bufbuild/protobuf/wire';
import { objectText } from '../../../shared/json/format';
import type { FieldLayout, Layout } from './fields';
import { isPacked, withoutUnknown } from './wire';
import { WireReader, type Ranges } from './wire-reader';

/**
 * Writes bytes that passed `checkWire` as canonical JSON, without their unknown fields. The library would build a message
 * and then a value on the way, at three times the cost, so it writes only the well-known types that have forms of their own.
 */

const floatText = (value: number): string =>
  Number.isFinite(value) ? (Object.is(value, -0) ? '-0' : `${value}`) : `"${value}"`;

function stringText(reader: WireReader): string {
  const start = reader.passDelimited();
  const text = reader.payload.toString('utf8', start, reader.pos);
  return reader.isPlainSince(start) ? `"${text}"` : JSON.stringify(text);
}

const scalarTexts: Record<ScalarType, (reader: WireReader) => string> = {
  [ScalarType.DOUBLE]: (reader) => floatText(reader.double()),
  [ScalarType.FLOAT]: (reader) => floatText(reader.float()),
  [ScalarType.INT32]: (reader) => `${reader.int32()}`,
  [ScalarType.UINT32]: (reader) => `${reader.uint32()}`,
  [ScalarType.SINT32]: (reader) => `${reader.sint32()}`,
  [ScalarType.FIXED32]: (reader) => `${reader.fixed32()}`,
  [ScalarType.SFIXED32]: (reader) => `${reader.sfixed32()}`,
  [ScalarType.INT64]: (reader) => `"${reader.smallVarint() ?? reader.int64()}"`,
  [ScalarType.UINT64]: (reader) => `"${reader.smallVarint() ?? reader.uint64()}"`,
  [ScalarType.SINT64]: (reader) => `"${reader.sint64()}"`,
  [ScalarType.FIXED64]: (reader) => `"${reader.fixed64()}"`,
  [ScalarType.SFIXED64]: (reader) => `"${reader.sfixed64()}"`,
  [ScalarType.BOOL]: (reader) => `${reader.bool()}`,
  [ScalarType.STRING]: stringText,
  [ScalarType.BYTES]: (reader) =>
    `"${reader.payload.toString('base64', reader.passDelimited(), reader.pos)}"`,
};

/** Undefined for a number that a closed enum does not have. */
function enumText(type: DescEnum, number: number): string | undefined {
  if (type.typeName === 'google.protobuf.NullValue') return 'null';
  const value = type.value[number];
  return value ? JSON.stringify(value.jsonName) : type.open ? `${number}` : undefined;
}

const scalarText = (
  reader: WireReader,
  { scalar = ScalarType.INT32, enumeration }: FieldLayout,
): string | undefined => (enumeration ? enumText(enumeration, reader.int32()) : scalarTexts[scalar](reader));

/** Zero bytes are the zero of every type. */
const zeros = new WireReader(new Uint8Array(8));

function zeroText(field: FieldLayout, registry: Registry): string | undefined {
  if (field.inner) return messageText(zeros.within(), field.inner(), registry);
  if (field.enumeration) return enumText(field.enumeration, field.enumeration.values[0]?.number ?? 0);
  return scalarText(zeros.within(0, 8), field);
}

/** By a field's slot: the text of a scalar or of a list's items, or where a field's messages lie. */
type Values = (string | Ranges | undefined)[];

/** False if the value counts as an unknown field. */
function readField(reader: WireReader, field: FieldLayout, wireType: WireType, values: Values): boolean {
  const earlier = values[field.slot];
  const value = field.inner
    ? reader.passMessage(wireType, field.number, (earlier as Ranges | undefined) ?? [])
    : scalarText(reader, field);
  if (value === undefined) return false;
  for (const slot of field.oneof) values[slot] = undefined;
  values[field.slot] =
    field.repeated && typeof earlier === 'string' ? `${earlier},${value as string}` : value;
  return true;
}

function readValues(reader: WireReader, layout: Layout): { values: Values; isWhole: boolean } {
  const values: Values = new Array<undefined>(layout.inOrder.length);
  const end = reader.len;
  let isWhole = true;
  while (reader.pos < end) {
    const [number, wireType] = reader.tag();
    const field = layout.fields[number];
    if (field?.wireType === wireType) isWhole = readField(reader, field, wireType, values) && isWhole;
    else if (!field || !isPacked(field, wireType)) reader.pass(wireType, number);
    else {
      reader.within(reader.passDelimited(), reader.pos);
      while (reader.pos < reader.len) readField(reader, field, field.wireType, values);
      reader.within(reader.pos, end);
    }
  }
  return { values, isWhole };
}

function mapText(reader: WireReader, entry: Layout, ranges: Ranges, registry: Registry): string | undefined {
  const members = new Map<string, string>();
  for (let at = 0; at < ranges.length; at += 2) {
    const { values, isWhole } = readValues(reader.within(ranges[at], ranges[at + 1]), entry);
    const [key = '', value = ''] = entry.inOrder.map(
      (part) => fieldText(reader, part, values[part.slot], registry) ?? zeroText(part, registry),
    );
    if (isWhole) members.set(String(JSON.parse(key)), value);
  }
  return members.size > 0 ? objectText(members) : undefined;
}

function fieldText(
  reader: WireReader,
  field: FieldLayout,
  value: Values[number],
  registry: Registry,
): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value === 'string') return field.repeated ? `[${value}]` : value;
  const inner = field.inner?.() as Layout;
  if (!inner.type) return mapText(reader, inner, value, registry);
  if (!field.repeated) return messageText(reader.merged(value), inner, registry);
  let items = '';
  for (let at = 0; at < value.length; at += 2)
    items += (at > 0 ? ',' : '') + messageText(reader.within(value[at], value[at + 1]), inner, registry);
  return `[${items}]`;
}

/** Throws if a well-known type has a value that its form cannot show, such as a time past the year 9999. */
export function messageText(reader: WireReader, layout: Layout, registry: Registry): string {
  const { type } = layout;
  if (type && layout.hasOwnForm) {
    const bytes = withoutUnknown(reader.payload.subarray(reader.pos, reader.len), layout);
    return toJsonString(type, fromBinary(type, bytes), { registry });
  }
  const { values } = readValues(reader, layout);
  let members = '';
  for (const field of layout.inOrder) {
    const text = fieldText(reader, field, values[field.slot], registry);
    if (text === undefined || (field.omitsZero && text === zeroText(field, registry))) continue;
    members = (members === '' ? field.firstKey : members + field.laterKey) + text;
  }
  return members === '' ? '{}' : `${members}}`;
}
