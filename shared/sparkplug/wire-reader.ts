import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';

/** A number wherever one holds it exactly, so that equal values are equal keys. */
export type Unsigned = number | bigint;

/** Why a payload cannot be read, as a clause. */
export class PayloadError extends Error {
  constructor(
    message: string,
    /** It may be lawful, but is more than Sluice reads. */
    readonly isPastLimit = false,
  ) {
    super(message);
  }
}

const maxDepth = 64;
const maxParts = 1_000_000;

/** One reader for a payload and the messages in it. Each value's method checks the field's wire type. */
export class WireReader extends BinaryReader {
  field = 0;
  private wireType = 0;
  private end: number;
  private depth = 0;
  private parts = 0;

  constructor(private readonly payload: Uint8Array) {
    super(payload);
    this.end = payload.length;
  }

  /** Moves to the next field of the current message, if it has one. */
  next(): boolean {
    if (this.pos > this.end) throw new PayloadError('it ends in the middle of a field');
    if (this.pos === this.end) return false;
    const tag = this.uint32() >>> 0;
    this.field = tag >>> 3;
    this.wireType = tag & 7;
    if (this.field === 0) throw new PayloadError('it is not Protobuf');
    return true;
  }

  private as(wireType: number): this {
    if (this.wireType !== wireType) throw new PayloadError(`a field ${this.field} has the wrong wire type`);
    return this;
  }

  /** Timestamps and aliases fit in 49 bits, and a BigInt for each would take most of the time. */
  unsigned(): Unsigned {
    const { payload, pos } = this.as(WireType.Varint);
    for (let at = pos, value = 0, weight = 1; at < pos + 7; weight *= 128) {
      const byte = payload[at++] ?? 0;
      value += (byte & 127) * weight;
      if (byte > 127) continue;
      this.pos = at;
      return value;
    }
    const large = BigInt(this.uint64());
    return large <= Number.MAX_SAFE_INTEGER ? Number(large) : large;
  }

  unsigned32(): number {
    return this.as(WireType.Varint).uint32() >>> 0;
  }

  flag(): boolean {
    return this.as(WireType.Varint).bool();
  }

  float32(): number {
    return this.as(WireType.Bit32).float();
  }

  float64(): number {
    return this.as(WireType.Bit64).double();
  }

  text(): string {
    return this.as(WireType.LengthDelimited).string();
  }

  binary(): Uint8Array {
    return this.as(WireType.LengthDelimited).bytes();
  }

  /** A repeated number, packed or not. */
  addNumbers(numbers: number[]): void {
    if (this.wireType === Number(WireType.Varint)) numbers.push(this.unsigned32());
    else
      this.message(() => {
        while (this.pos < this.end) numbers.push(this.uint32());
      });
  }

  message<T>(read: (reader: WireReader) => T): T {
    const outer = this.end;
    const length = this.as(WireType.LengthDelimited).uint32() >>> 0;
    if ((this.end = this.pos + length) > outer) throw new PayloadError('it ends in the middle of a field');
    if (++this.depth > maxDepth) throw new PayloadError(`it nests deeper than ${maxDepth} levels`, true);
    if (++this.parts > maxParts) throw new PayloadError('it has more than 1,000,000 metrics and cells', true);
    const message = read(this);
    this.depth--;
    this.end = outer;
    return message;
  }

  pass(): void {
    this.skip(this.wireType, this.field);
  }
}
