import { asString } from '../../../shared/json/value';
import { toBase64 } from '../../../shared/text/bytes';
import { schemaOfCodec } from '../codec';
import { digitsOf } from '../exact-numbers';
import { optionsIn } from '../options';
import type { FormatRuntime } from '../runtime';

/** Any bytes are valid. As JSON they are base64. */
export const runtime: FormatRuntime = {
  compile(source) {
    optionsIn(source);
    return schemaOfCodec({
      title: 'bytes',
      read: toBase64,
      write: (value) => Buffer.from(digitsOf(value) === undefined ? asString(value) : '', 'base64'),
    });
  },
  samples: (_, seed) => [String(seed % 100)],
};
