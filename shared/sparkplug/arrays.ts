import type { Datatype } from './datatypes';
import type { Value } from './payload';

/** Arrays are packed little-endian. Strings end in NUL; booleans are a count, then bits, the highest first. */

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Undefined if the bytes are no array of that type. */
export function arrayLength(bytes: Uint8Array, { field, bits = 8 }: Datatype): number | undefined {
  if (bytes.length === 0) return 0;
  if (field === 'string')
    return bytes.at(-1) === 0 ? bytes.reduce((count, byte) => count + Number(byte === 0), 0) : undefined;
  if (field !== 'boolean') return bytes.length % (bits / 8) === 0 ? bytes.length / (bits / 8) : undefined;
  const count = bytes.length < 4 ? Infinity : viewOf(bytes).getUint32(0, true);
  return count <= 8 * (bytes.length - 4) ? count : undefined;
}

/** The first `count` elements, each as a metric of that type would carry it. */
export function arrayElements(bytes: Uint8Array, { field, bits = 8 }: Datatype, count: number): Value[] {
  const view = viewOf(bytes);
  const strings = field === 'string' ? decoder.decode(bytes).split('\0', count) : [];
  function valueAt(index: number): Value['value'] {
    const at = (index * bits) / 8;
    if (field === 'string') return strings[index];
    if (field === 'boolean') return (view.getUint8(4 + (index >> 3)) & (0x80 >> (index & 7))) !== 0;
    if (field === 'float') return view.getFloat32(at, true);
    if (field === 'double') return view.getFloat64(at, true);
    if (field === 'long') return view.getBigUint64(at, true);
    return bits === 8 ? view.getUint8(at) : bits === 16 ? view.getUint16(at, true) : view.getUint32(at, true);
  }
  return Array.from({ length: count }, (_, index) => ({ field, value: valueAt(index) }));
}
