import type { CompiledSchema } from '../../shared/engine/ports';
import { Failure } from '../../shared/failure';
import { formatOf, type SchemaLibrary, type Source } from '../../shared/schema/source';
import { quote } from '../../shared/text/wording';
import type { Finding } from './source-fault';

/** What each file in the table exports. */
export interface FormatRuntime {
  /** Throws a Failure, or a SourceFault where it knows the places. */
  compile(source: Source, library: SchemaLibrary): CompiledSchema | Promise<CompiledSchema>;
  /** For a format with more to say than whether it compiles. It may throw as `compile` does. */
  check?(source: Source, library: SchemaLibrary): Promise<Finding[]>;
}

/** By the name in meta.json. Each is loaded when a schema first needs it. */
const formats: Record<string, () => Promise<FormatRuntime>> = {
  json: () => import('./json/compile'),
  protobuf: () => import('./protobuf/compile'),
  avro: () => import('./avro/compile'),
  cbor: () => import('./cbor/compile'),
  messagepack: () => import('./messagepack/compile'),
  csv: () => import('./csv/compile'),
  xml: () => import('./xml/compile'),
  native: () => import('./native/compile'),
  raw: () => import('./raw/compile'),
};

/** Undefined for a format that Sluice keeps, but cannot run. */
export const runtimeOf = (format: string): Promise<FormatRuntime> | undefined =>
  Object.hasOwn(formats, format) ? formats[format]?.() : undefined;

export async function compileSchema(source: Source, library: SchemaLibrary): Promise<CompiledSchema> {
  const runtime = await runtimeOf(formatOf(source));
  if (!runtime) throw new Failure(`Sluice cannot check payloads in the format ${quote(formatOf(source))}.`);
  return runtime.compile(source, library);
}
