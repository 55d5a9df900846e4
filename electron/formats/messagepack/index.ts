import { decode, encode } from '@msgpack/msgpack';
import { maxJsonDepth } from '../../../shared/json/parse';
import { asJson } from '../codec';
import { encodedJson } from '../json';

export const runtime = encodedJson({
  title: 'MessagePack',
  // Each item takes a byte, so no true count is above the payload's length.
  read: (bytes) => asJson(decode(bytes, { maxArrayLength: bytes.length, maxMapLength: bytes.length })),
  write: (value) => encode(value, { maxDepth: maxJsonDepth + 1 }),
});
