import type { Definition } from '../../../shared/broker-bodies/definition';
import type { Compatibility } from '../../../shared/schema/compatibility';
import type { Source } from '../../../shared/workspace/source';
import type { Workspace } from '../../../shared/workspace/workspace';

/** The worker's jobs on one schema. The workspace is where its `$ref`s are looked up. */
export interface SchemaJobs {
  definitionOf(source: Source): Promise<Definition>;
  compareSchemas(old: Source, next: Source): Promise<Compatibility>;
}

export const schemaJobs = (current: () => Workspace): SchemaJobs => ({
  definitionOf: async (source, at = current()) => (await import('./definition')).definitionOf(source, at),
  compareSchemas: async (old, next, at = current()) =>
    (await import('./compare/compare')).compareSchemas(old, next, at),
});
