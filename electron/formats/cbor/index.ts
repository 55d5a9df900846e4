import { Decoder } from 'cbor-x/decode';
import { Encoder } from 'cbor-x/encode';
import { asJson } from '../codec';
import { withBigInts } from '../exact-numbers';
import { encodedJson } from '../json';

const decoder = new Decoder({ useRecords: false, mapsAsObjects: false });
const encoder = new Encoder({ useRecords: false, variableMapSize: true });

export const runtime = encodedJson({
  title: 'CBOR',
  read: (bytes) => asJson(decoder.decode(Buffer.from(bytes))),
  // Past 64 bits, it has bignums.
  write: (value) => new Uint8Array(encoder.encode(withBigInts(value, (whole) => whole))),
});
