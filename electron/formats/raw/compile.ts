import type { CompiledSchema } from '../../../shared/engine/ports';
import { asString } from '../../../shared/json/value';
import type { Source } from '../../../shared/schema/source';
import { toBase64 } from '../../../shared/text/bytes';
import { schemaOfCodec } from '../codec';
import { optionsIn } from '../options';

/** Any bytes fit. As JSON they are base64. */
export function compile(source: Source): CompiledSchema {
  optionsIn(source);
  return schemaOfCodec({
    title: 'bytes',
    read: toBase64,
    write: (value) => Buffer.from(asString(value), 'base64'),
  });
}
