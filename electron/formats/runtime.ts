import type { Definition } from '../../shared/dialects/definition';
import type { CompiledSchema, Diagnostics } from '../../shared/engine/ports';
import { Failure } from '../../shared/failure';
import type { PayloadFields } from '../../shared/mqtt/message';
import type { Compatibility } from '../../shared/schema/compatibility';
import { isKnownFormat } from '../../shared/schema/formats';
import { formatOf, type SchemaLibrary, type Source } from '../../shared/schema/source';
import { quote } from '../../shared/text/wording';
import { explainWasmFailure } from '../workers/wasm-memory';
import type { Finding } from './source-fault';

/**
 * The half of a format that needs Node or a library: what `<name>/index.ts` exports as `runtime`.
 * Each function throws a Failure if the schema does not compile, or a SourceFault where it knows the places.
 */
export interface FormatRuntime {
  compile(source: Source, library: SchemaLibrary): CompiledSchema | Promise<CompiledSchema>;
  /** Payloads that are probably valid, the best first, and as JSON if binary. Another seed gives others. */
  samples(source: Source, seed: number, library: SchemaLibrary): string[] | Promise<string[]>;
  /** For a format with more to say than whether it compiles. */
  check?(source: Source, library: SchemaLibrary): Promise<Finding[]>;
  /** Without it, the verdict on any change is `unknown`. */
  compare?(old: Source, next: Source, library: SchemaLibrary): Promise<Compatibility>;
  /** What is published, where that is not just the main file. */
  definition?(source: Source, library: SchemaLibrary): Definition | Promise<Definition>;
  /** For a format that is not described by one: the text of a JSON Schema of what `decode` gives. */
  payloadSchema?(source: Source): Promise<string>;
  /** For a format that policies take: a payload that the validators confirm to be valid, or invalid. */
  topicSample?(request: TopicSampleRequest): Promise<PayloadFields | undefined>;
}

export interface TopicSampleRequest {
  /** The topic's schemas in this format. */
  sources: [Source, ...Source[]];
  library: SchemaLibrary;
  valid: boolean;
  seed: number;
  diagnostics: Diagnostics;
}

/** Undefined for a format that Sluice stores, but cannot run. The bundler makes a chunk of each folder. */
export async function findRuntime(source: Source): Promise<FormatRuntime | undefined> {
  const name = formatOf(source);
  if (!isKnownFormat(name)) return undefined;
  return ((await import(`./${name}/index.ts`).catch(explainWasmFailure)) as { runtime: FormatRuntime })
    .runtime;
}

export async function runtimeOf(source: Source): Promise<FormatRuntime> {
  const runtime = await findRuntime(source);
  if (!runtime) throw new Failure(`Sluice cannot check payloads in the format ${quote(formatOf(source))}.`);
  return runtime;
}

export const compileSchema = async (source: Source, library: SchemaLibrary): Promise<CompiledSchema> =>
  (await runtimeOf(source)).compile(source, library);
