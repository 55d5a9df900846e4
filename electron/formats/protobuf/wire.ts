import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { isUtf8 } from 'node:buffer';
import type { Violation } from '../../../shared/engine/ports';
import { messageOf } from '../../../shared/failure';
import { fieldName } from '../../../shared/json/field-name';
import { toPointer, type JsonPath } from '../../../shared/json/pointer';
import type { FieldLayout, Layout } from './fields';
import { WireReader, type Ranges } from './wire-reader';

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

export const isPacked = (field: FieldLayout, wireType: WireType): boolean =>
  field.repeated && !field.inner && field.wireType !== wireType && wireType === WireType.LengthDelimited;

/** False if it is not one of a closed enum's values. */
function readScalar(reader: WireReader, field: FieldLayout, path: JsonPath, report: WireReport): boolean {
  if (field.enumeration?.open === false) {
    const value = reader.int32();
    if (field.enumeration.value[value]) return true;
    note(report.unknown, [...path, field.name], `is ${value}, which is not a value of its enum`);
    return false;
  }
  if (field.text) {
    const start = reader.passDelimited();
    if (!reader.isPlainSince(start) && !isUtf8(reader.payload.subarray(start, reader.pos)))
      note(report.faults, [...path, field.name], 'is not UTF-8 text');
  } else reader.pass(field.wireType);
  return true;
}

function walk(reader: WireReader, layout: Layout, path: JsonPath, depth: number, report: WireReport): void {
  if (depth > maxDepth) throw new Error(`it is nested more than ${maxDepth} levels deep`);
  const end = reader.len;
  let missing = layout.required;
  let children: Map<FieldLayout, Ranges> | undefined;
  while (reader.pos < end) {
    const [number, wireType] = reader.tag();
    const field = layout.fields[number];
    if (field && isPacked(field, wireType)) {
      reader.within(reader.passDelimited(), reader.pos);
      while (reader.pos < reader.len) readScalar(reader, field, path, report);
      reader.within(reader.pos, end);
    } else if (field?.wireType !== wireType) {
      reader.pass(wireType, number);
      if (!field) note(report.unknown, path, `has a field number ${number}, which its type does not have`);
      else
        note(
          report.unknown,
          [...path, field.name],
          `has the wrong wire type: ${wireNames[wireType]}, not ${wireNames[field.wireType]}`,
        );
    } else {
      if (field.inner) {
        children ??= new Map<FieldLayout, Ranges>();
        children.set(field, reader.passMessage(wireType, number, children.get(field) ?? []));
      } else if (!readScalar(reader, field, path, report)) continue;
      if (missing.length > 0) missing = missing.filter((required) => required !== field);
    }
  }
  for (const { name } of missing) note(report.faults, [...path, name], 'is missing');
  children?.forEach((parts, { name, repeated, inner }) => {
    const type = inner?.() ?? layout;
    if (!repeated) return walk(reader.merged(parts), type, [...path, name], depth + 1, report);
    const itemPath = [...path, name, 0];
    for (let at = 0; at < parts.length; at += 2) {
      itemPath[path.length + 1] = at / 2;
      walk(reader.within(parts[at], parts[at + 1]), type, itemPath, depth + 1, report);
    }
  });
}

export function checkWire(bytes: Uint8Array, layout: Layout, typeName: string): WireReport {
  const report: WireReport = { faults: [], unknown: [] };
  try {
    walk(new WireReader(bytes), layout, [], 0, report);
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
  const reader = new WireReader(bytes);
  const writer = new BinaryWriter();
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    const field = layout.fields[number];
    if (!field || (field.wireType !== wireType && !isPacked(field, wireType))) reader.skip(wireType, number);
    else if (!field.inner) writer.tag(number, wireType).raw(reader.skip(wireType, number));
    else {
      const content = withoutUnknown(
        bytes.subarray(...reader.passMessage(wireType, number, [])),
        field.inner(),
      );
      writer.tag(number, wireType);
      if (wireType === WireType.StartGroup) writer.raw(content).tag(number, WireType.EndGroup);
      else writer.bytes(content);
    }
  }
  return writer.finish();
}
