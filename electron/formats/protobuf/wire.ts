import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { isUtf8 } from 'node:buffer';
import type { Violation } from '../../../shared/engine/ports';
import { messageOf } from '../../../shared/failure';
import { fieldName } from '../../../shared/json/field-name';
import { toPointer, type JsonPath } from '../../../shared/json/pointer';
import type { FieldLayout, Layout } from './fields';

/**
 * Checks bytes against a message type as Protobuf's own parsers do. The decoding library does not: it
 * overlooks missing required fields, and reads a field of the wrong wire type as if it were right.
 */

const maxDepth = 100;
const maxFindings = 20;

export interface WireReport {
  /** What makes the bytes unreadable. */
  faults: Violation[];
  /** Fields that the type does not have. To Protobuf, one of the wrong wire type is such a field too. */
  unknown: Violation[];
}

const wireNames = [
  'a varint',
  '64 bits',
  'length-delimited bytes',
  'a group',
  'the end of a group',
  '32 bits',
];

function note(list: Violation[], path: JsonPath, problem: string): void {
  if (list.length >= maxFindings) return;
  const say = (indexes: boolean): string => `${fieldName(path, { indexes }) || 'the payload'} ${problem}`;
  list.push({ pointer: toPointer(path), message: say(true), reason: say(false) });
}

const isPacked = (field: FieldLayout, wireType: WireType): boolean =>
  field.repeated && !field.inner && field.wireType !== wireType && wireType === WireType.LengthDelimited;

/** The content of a length-delimited field or a group. */
function contentOf(reader: BinaryReader, wireType: WireType, number: number): Uint8Array {
  if (wireType !== WireType.StartGroup) return reader.bytes();
  const whole = reader.skip(wireType, number);
  return whole.subarray(0, whole.length - new BinaryWriter().tag(number, WireType.EndGroup).finish().length);
}

/** False if it is not one of a closed enum's values. */
function readScalar(reader: BinaryReader, field: FieldLayout, path: JsonPath, report: WireReport): boolean {
  if (field.values) {
    const value = reader.int32();
    if (field.values.has(value)) return true;
    note(report.unknown, [...path, field.name], `is ${value}, which is not a value of its enum`);
    return false;
  }
  if (!field.text) reader.skip(field.wireType);
  else if (!isUtf8(reader.bytes())) note(report.faults, [...path, field.name], 'is not UTF-8 text');
  return true;
}

function walk(bytes: Uint8Array, layout: Layout, path: JsonPath, depth: number, report: WireReport): void {
  if (depth > maxDepth) throw new Error(`it is nested more than ${maxDepth} levels deep`);
  const reader = new BinaryReader(bytes);
  let missing = layout.required;
  let children: Map<FieldLayout, Uint8Array[]> | undefined;
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    const field = layout.fields.get(number);
    if (field && isPacked(field, wireType)) {
      const items = new BinaryReader(reader.bytes());
      while (items.pos < items.len) readScalar(items, field, path, report);
    } else if (field?.wireType !== wireType) {
      reader.skip(wireType, number);
      if (!field) note(report.unknown, path, `has a field number ${number}, which its type does not have`);
      else
        note(
          report.unknown,
          [...path, field.name],
          `has the wrong wire type: ${wireNames[wireType]}, not ${wireNames[field.wireType]}`,
        );
    } else {
      if (field.inner) {
        const parts = (children ??= new Map<FieldLayout, Uint8Array[]>()).get(field) ?? [];
        parts.push(contentOf(reader, wireType, number));
        children.set(field, parts);
      } else if (!readScalar(reader, field, path, report)) continue;
      if (missing.length > 0) missing = missing.filter((required) => required !== field);
    }
  }
  for (const { name } of missing) note(report.faults, [...path, name], 'is missing');
  children?.forEach((parts, { name, repeated, inner }) => {
    const type = inner?.() ?? layout;
    if (repeated)
      return parts.forEach((part, at) => walk(part, type, [...path, name, at], depth + 1, report));
    // The parts of a single message that comes more than once are merged.
    const whole = parts.length === 1 && parts[0] ? parts[0] : Buffer.concat(parts);
    walk(whole, type, [...path, name], depth + 1, report);
  });
}

export function checkWire(bytes: Uint8Array, layout: Layout, typeName: string): WireReport {
  const report: WireReport = { faults: [], unknown: [] };
  try {
    walk(bytes, layout, [], 0, report);
    return report;
  } catch (error) {
    const reason = `the payload is not a Protobuf ${typeName}`;
    const cause = /EOF|bounds/.test(messageOf(error)) ? 'it ends in the middle of a field' : messageOf(error);
    const hint = bytes[0] === 0x7b && bytes.at(-1) === 0x7d ? 'it looks like JSON' : cause;
    return { faults: [{ pointer: '', message: `${reason}: ${hint}`, reason }], unknown: [] };
  }
}

/** Readable bytes without their unknown fields, at every depth. */
export function withoutUnknown(bytes: Uint8Array, layout: Layout): Uint8Array {
  const reader = new BinaryReader(bytes);
  const writer = new BinaryWriter();
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    const field = layout.fields.get(number);
    if (!field || (field.wireType !== wireType && !isPacked(field, wireType))) reader.skip(wireType, number);
    else if (!field.inner) writer.tag(number, wireType).raw(reader.skip(wireType, number));
    else {
      const content = withoutUnknown(contentOf(reader, wireType, number), field.inner());
      writer.tag(number, wireType);
      if (wireType === WireType.StartGroup) writer.raw(content).tag(number, WireType.EndGroup);
      else writer.bytes(content);
    }
  }
  return writer.finish();
}
