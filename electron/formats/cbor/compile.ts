import { Decoder } from 'cbor-x/decode';
import { Encoder } from 'cbor-x/encode';
import type { CompiledSchema } from '../../../shared/engine/ports';
import type { SchemaLibrary, Source } from '../../../shared/schema/source';
import { asJson, schemaOfCodec, type Codec } from '../codec';
import { validatorOf } from '../json/compile';

const decoder = new Decoder({ useRecords: false, mapsAsObjects: false });
const encoder = new Encoder({ useRecords: false, variableMapSize: true });

const codec: Codec = {
  title: 'CBOR',
  read: (bytes) => asJson(decoder.decode(Buffer.from(bytes))),
  write: (value) => new Uint8Array(encoder.encode(value)),
};

export const compile = async (source: Source, library: SchemaLibrary): Promise<CompiledSchema> =>
  schemaOfCodec(codec, await validatorOf(source, library));

export { check } from '../json/compile';
