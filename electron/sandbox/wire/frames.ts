import { countOf } from '../../../shared/text/wording';
import { ProtocolError, codes, malformed } from './codes';
import { Reader } from './reader';

/**
 * Cuts a stream of bytes into packets. One that is too large is refused by its header, before it has arrived,
 * and one that comes in pieces is joined only once. The function throws a ProtocolError.
 */
export function createFramer(
  maxBytes: number,
  take: (first: number, body: Reader) => void,
): (chunk: Buffer) => void {
  let held: Buffer[] = [];
  let heldBytes = 0;
  let needed = 0;

  /** The index after the packet at `start`. Past the end of the bytes, it is how far they must reach at least. */
  function cut(bytes: Buffer, start: number): number {
    let at = start + 1;
    let length = 0;
    for (let shift = 0, byte: number | undefined = 0x80; byte >= 0x80; shift += 7) {
      if (shift === 28) throw malformed('its length takes more than four bytes');
      byte = bytes[at++];
      if (byte === undefined) return at;
      length |= (byte & 0x7f) << shift;
    }
    const end = at + length;
    if (end - start > maxBytes)
      throw new ProtocolError(codes.tooLarge, `A packet may have at most ${countOf(maxBytes, 'byte')}.`);
    if (end <= bytes.length) take(bytes[start] ?? 0, new Reader(bytes, at, end));
    return end;
  }

  return (chunk) => {
    held.push(chunk);
    heldBytes += chunk.length;
    if (heldBytes < needed) return;
    const bytes = held.length === 1 ? chunk : Buffer.concat(held, heldBytes);
    held = [];
    heldBytes = needed = 0;
    for (let start = 0; start < bytes.length;) {
      const end = cut(bytes, start);
      if (end > bytes.length) {
        held = [bytes.subarray(start)];
        heldBytes = bytes.length - start;
        needed = end - start;
      }
      start = end;
    }
  };
}
