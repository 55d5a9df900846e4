import type { Definition } from '../../shared/dialects/definition';
import type { Compatibility } from '../../shared/schema/compatibility';
import type { ProtobufDescription, ProtoText } from '../../shared/schema/formats/protobuf/description';
import type { RefusalRequest, Refusals } from '../../shared/replay/refusals';
import type { Sample, SampleCheck } from '../../shared/schema/sample';
import type { Source } from '../../shared/schema/source';
import type { Workspace } from '../../shared/workspace/workspace';

/** The worker's jobs on one schema. The workspace is where its `$ref`s are looked up. */
export interface SchemaJobs {
  definitionOf(source: Source): Promise<Definition>;
  compareSchemas(old: Source, next: Source): Promise<Compatibility>;
  checkSample(source: Source, sample: Sample): Promise<SampleCheck>;
  sampleFor(source: Source, seed: number): Promise<string>;
  countRefusals(request: RefusalRequest): Promise<Refusals | null>;
  cancelCount(id: string): Promise<void>;
  payloadSchemaOf(source: Source): Promise<string>;
  describeProtobuf(source: Source): Promise<ProtobufDescription>;
  protoTextOf(descriptor: Uint8Array): Promise<ProtoText>;
}

export const schemaJobs = (current: () => Workspace): SchemaJobs => ({
  definitionOf: async (source, at = current()) => (await import('./definition')).definitionOf(source, at),
  compareSchemas: async (old, next, at = current()) =>
    (await import('./compare')).compareSchemas(old, next, at),
  checkSample: async (source, sample, at = current()) =>
    (await import('./samples')).checkSample(source, sample, at),
  sampleFor: async (source, seed, at = current()) => (await import('./samples')).sampleFor(source, seed, at),
  countRefusals: async (request, at = current()) => (await import('./refusals')).countRefusals(request, at),
  cancelCount: async (id) => (await import('./refusals')).cancelCount(id),
  payloadSchemaOf: async (source, at = current()) =>
    (await import('./payload-schema')).payloadSchemaOf(source, at),
  describeProtobuf: async (source) => (await import('../formats/protobuf/describe')).describeProtobuf(source),
  protoTextOf: async (descriptor) =>
    (await import('../formats/protobuf/proto-text/proto-text')).protoTextOf(descriptor),
});
