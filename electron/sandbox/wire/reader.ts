import { isUtf8 } from 'node:buffer';
import { malformed } from './codes';

/** Reads MQTT's data types from one packet, and never past its end. Throws a ProtocolError. */
export class Reader {
  constructor(
    private readonly bytes: Buffer,
    private at: number,
    private readonly end: number,
  ) {}

  get left(): number {
    return this.end - this.at;
  }

  byte(): number {
    return this.bytes[this.skip(1)] ?? 0;
  }

  int16(): number {
    return this.bytes.readUInt16BE(this.skip(2));
  }

  int32(): number {
    return this.bytes.readUInt32BE(this.skip(4));
  }

  varInt(): number {
    for (let value = 0, shift = 0; shift < 28; shift += 7) {
      const byte = this.byte();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    throw malformed('a length takes more than four bytes');
  }

  text(): string {
    const start = this.skip(this.int16());
    const text = this.bytes.toString('utf8', start, this.at);
    if (text.includes('\uFFFD') && !isUtf8(this.bytes.subarray(start, this.at)))
      throw malformed('a string is not UTF-8');
    if (text.includes('\0')) throw malformed('a string holds a null character');
    return text;
  }

  /** A copy, which may be kept. */
  binary(): Uint8Array {
    return new Uint8Array(this.bytes.subarray(this.skip(this.int16()), this.at));
  }

  /** A view of the socket's own buffer. */
  rest(): Uint8Array {
    const { buffer, byteOffset } = this.bytes;
    const { left } = this;
    return new Uint8Array(buffer, byteOffset + this.skip(left), left);
  }

  section(length: number): Reader {
    return new Reader(this.bytes, this.skip(length), this.at);
  }

  private skip(count: number): number {
    if (count > this.left) throw malformed('it ends too early');
    return (this.at += count) - count;
  }
}
