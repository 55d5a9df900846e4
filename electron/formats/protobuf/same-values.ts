import { ScalarType, type DescField, type DescMessage } from '@bufbuild/protobuf';
import { isWrapperDesc } from '@bufbuild/protobuf/wkt';
import { encodingOf, isRequired, scalarName } from './protobuf-field';

/** Whether one field reads what another sends as the same value. Sharing a wire type is not enough for that. */

/** The other types that read every value of a type as the same value. */
const widenings: Record<string, string[]> = {
  bool: ['int32', 'int64', 'uint32', 'uint64'],
  enum: ['int32', 'int64'],
  int32: ['int64'],
  uint32: ['uint64', 'int64'],
  sint32: ['sint64'],
  string: ['bytes'],
  message: ['bytes'],
};
const widens = (from: string, to: string): boolean => from === to || !!widenings[from]?.includes(to);

const isWellKnown = (type?: DescMessage): type is DescMessage =>
  !!type?.typeName.startsWith('google.protobuf.') && type.name !== 'Empty';

/** A Timestamp and a Duration have the same fields. Wrappers differ only as the values in them do. */
const areOtherWellKnown = (sent?: DescMessage, read?: DescMessage): boolean =>
  isWellKnown(sent) &&
  isWellKnown(read) &&
  sent.typeName !== read.typeName &&
  !(isWrapperDesc(sent) && isWrapperDesc(read));

function keepsItems(sent: DescField, read: DescField): boolean {
  const isOpenEnum = encodingOf(sent) === 'int32' && read.enum?.open === true;
  return (
    (isOpenEnum || widens(encodingOf(sent), encodingOf(read))) &&
    !areOtherWellKnown(sent.message, read.message)
  );
}

/** On the wire, a map is a list of messages with a key and a value. This is the value, where `read` is such a list. */
export function entryValueOf(sent: DescField, read: DescField): DescField | undefined {
  if (sent.fieldKind !== 'map' || read.fieldKind !== 'list' || encodingOf(read) !== 'message')
    return undefined;
  const fields = read.message?.fields ?? [];
  const [key, value] = [1, 2].map((wanted) => fields.find(({ number }) => number === wanted));
  const isPlain = fields.every(
    (field) =>
      !field.oneof && !['list', 'map'].includes(field.fieldKind) && (field.number <= 2 || !isRequired(field)),
  );
  return isPlain && key && widens(scalarName(sent.mapKey), encodingOf(key)) ? value : undefined;
}

export function keepsValues(sent: DescField, read: DescField): boolean {
  if (sent.fieldKind === 'map') {
    const value = read.fieldKind === 'map' ? read : entryValueOf(sent, read);
    const keepsKeys = read.fieldKind !== 'map' || widens(scalarName(sent.mapKey), scalarName(read.mapKey));
    return keepsKeys && value !== undefined && keepsItems(sent, value);
  }
  return (
    keepsItems(sent, read) &&
    read.fieldKind !== 'map' &&
    (sent.fieldKind !== 'list' || read.fieldKind === 'list')
  );
}

/** What a field that was not sent is read as. `value` is empty for zero, false, no text and no items. */
export function defaultOf(field: DescField): { value: string; text: string } {
  if (field.fieldKind === 'enum') {
    const number = field.getDefaultValue() ?? field.enum.values[0]?.number ?? 0;
    return { value: String(number || ''), text: `${field.enum.value[number]?.name} (${number})` };
  }
  const given = field.fieldKind === 'scalar' ? field.getDefaultValue() : undefined;
  if (typeof given === 'string' || given instanceof Uint8Array)
    return { value: Buffer.from(given).toString('hex'), text: JSON.stringify(field.proto.defaultValue) };
  const isText = field.scalar === ScalarType.STRING || field.scalar === ScalarType.BYTES;
  const zero =
    field.scalar === ScalarType.BOOL ? 'false' : isText || field.fieldKind !== 'scalar' ? 'empty' : '0';
  const value = String(given === true ? 1 : (given ?? 0)).replace(/^(0|false)$/, '');
  return { value, text: value ? field.proto.defaultValue : zero };
}
