import { decode, encode } from '@msgpack/msgpack';
import type { CompiledSchema } from '../../../shared/engine/ports';
import { maxJsonDepth } from '../../../shared/json/parse';
import type { SchemaLibrary, Source } from '../../../shared/schema/source';
import { asJson, schemaOfCodec, type Codec } from '../codec';
import { validatorOf } from '../json/compile';

const codec: Codec = {
  title: 'MessagePack',
  // Each item takes a byte, so no true count is above the payload's length.
  read: (bytes) => asJson(decode(bytes, { maxArrayLength: bytes.length, maxMapLength: bytes.length })),
  write: (value) => encode(value, { maxDepth: maxJsonDepth + 1 }),
};

export const compile = async (source: Source, library: SchemaLibrary): Promise<CompiledSchema> =>
  schemaOfCodec(codec, await validatorOf(source, library));

export { check } from '../json/compile';
