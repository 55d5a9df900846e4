import { Decoder } from 'cbor-x/decode';
import { Encoder } from 'cbor-x/encode';
import { asJson } from '../codec';
import { encodedJson } from '../json';

const decoder = new Decoder({ useRecords: false, mapsAsObjects: false });
const encoder = new Encoder({ useRecords: false, variableMapSize: true });

export const runtime = encodedJson({
  title: 'CBOR',
  read: (bytes) => asJson(decoder.decode(Buffer.from(bytes))),
  write: (value) => new Uint8Array(encoder.encode(value)),
});
