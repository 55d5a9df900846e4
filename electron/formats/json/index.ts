import { bundleText } from '../../../shared/schema/bundle';
import { toUtf8 } from '../../../shared/text/bytes';
import { schemaOfCodec, type Codec } from '../codec';
import type { FormatRuntime } from '../runtime';
import { check, compile, validatorOf } from './compile';

export const runtime: FormatRuntime = {
  compile,
  check,
  definition: (source, library) => ({ bytes: toUtf8(bundleText(source, library)) }),
  // Large, and most runs only validate.
  samples: async (...args) => (await import('./sample')).samples(...args),
  topicSample: async (request) => (await import('./sample')).topicSample(request),
  compare: async (...args) => (await import('./compare')).compare(...args),
};

/** For another encoding of the values that a JSON Schema describes. */
export const encodedJson = (codec: Codec): FormatRuntime => ({
  ...runtime,
  compile: async (source, library) => schemaOfCodec(codec, await validatorOf(source, library)),
  topicSample: undefined,
});
