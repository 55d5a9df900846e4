import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';

/** Where the parts of a message lie in the payload: the start and the end of each, in turn. */
export type Ranges = number[];

/** One reader for a whole payload. A reader and a view for each message and field would cost more than reading them. */
export class WireReader extends BinaryReader {
  declare len: number;
  readonly payload: Buffer;

  constructor(bytes: Uint8Array) {
    super(bytes);
    this.payload = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Reads only this part from now on. */
  within(start = 0, end = 0): this {
    this.pos = start;
    this.len = end;
    return this;
  }

  /** The parts of a single message that comes more than once are merged. */
  merged(ranges: Ranges): WireReader {
    if (ranges.length <= 2) return this.within(ranges[0], ranges[1]);
    const parts = ranges.flatMap((start, at) => (at % 2 ? [] : this.payload.subarray(start, ranges[at + 1])));
    return new WireReader(Buffer.concat(parts));
  }

  private requireInside(): void {
    if (this.pos > this.len) throw new RangeError('premature EOF');
  }

  /** Moves past a length-delimited value, and returns where its content starts. */
  passDelimited(): number {
    const length = this.uint32();
    this.pos += length;
    this.requireInside();
    return this.pos - length;
  }

  /** A varint below 2^49, which needs no BigInt. Before a larger one it stays where it is. */
  smallVarint(): number | undefined {
    let value = 0;
    for (let at = this.pos, weight = 1; weight < 2 ** 49; weight *= 0x80) {
      const byte = this.payload[at++] ?? 0;
      value += (byte & 0x7f) * weight;
      if (byte & 0x80) continue;
      this.pos = at;
      return value;
    }
    return undefined;
  }

  pass(wireType: WireType, number?: number): void {
    if (wireType === WireType.Varint) while ((this.payload[this.pos++] ?? 0) & 0x80);
    else if (wireType === WireType.Bit64) this.pos += 8;
    else if (wireType === WireType.Bit32) this.pos += 4;
    else if (wireType === WireType.LengthDelimited) this.passDelimited();
    else this.skip(wireType, number);
    this.requireInside();
  }

  /** Moves past a message or a group, and adds where its content lies. */
  passMessage(wireType: WireType, number: number, ranges: Ranges): Ranges {
    if (wireType !== WireType.StartGroup) ranges.push(this.passDelimited(), this.pos);
    else {
      const start = this.pos;
      this.skip(wireType, number);
      ranges.push(start, this.pos - new BinaryWriter().tag(number, WireType.EndGroup).finish().length);
    }
    return ranges;
  }

  /** Whether the bytes from `start` to here are ASCII that JSON writes as it is. */
  isPlainSince(start: number): boolean {
    for (let at = start; at < this.pos; at++) {
      const byte = this.payload[at] ?? 0;
      if (byte < 0x20 || byte > 0x7e || byte === 0x22 || byte === 0x5c) return false;
    }
    return true;
  }
}
