import { bundleAvro } from '../../../shared/schema/formats/avro/bundle';
import { toUtf8 } from '../../../shared/text/bytes';
import type { FormatRuntime } from '../runtime';
import { findingsOf } from './check';
import { compare } from './compare';
import { compile } from './compile';
import { samples } from './sample';

export const runtime: FormatRuntime = {
  compile,
  samples,
  compare,
  check: (source, library) => Promise.resolve(findingsOf(source, library)),
  definition: (source, library) => ({ bytes: toUtf8(bundleAvro(source, library)) }),
};
