import { decode, encode } from '@msgpack/msgpack';
import { Failure } from '../../../shared/failure';
import { maxJsonDepth } from '../../../shared/json/parse';
import { shorten } from '../../../shared/text/wording';
import { asJson } from '../codec';
import { withBigInts } from '../exact-numbers';
import { encodedJson } from '../json';

function mapKeyConverter(key: unknown): string {
  if (typeof key === 'string' || typeof key === 'number' || typeof key === 'bigint') return String(key);
  throw new Error('a key of a map is neither text nor a number');
}

function refuse(whole: bigint): never {
  throw new Failure(`${shorten(String(whole), 40)} does not fit the 64 bits of a MessagePack integer.`);
}

export const runtime = encodedJson({
  title: 'MessagePack',
  read(bytes) {
    // Each item takes a byte, so no true count is above the payload's length.
    const limits = { maxArrayLength: bytes.length, maxMapLength: bytes.length };
    return asJson(decode(bytes, { ...limits, useBigInt64: true, mapKeyConverter }));
  },
  write: (value) => encode(withBigInts(value, refuse), { maxDepth: maxJsonDepth + 1, useBigInt64: true }),
});
