import type { JsonPath } from '../json/pointer';
import { script, scriptOf } from './functions/script';
import { schemaOfStep } from './functions/serdes';
import { functionOf } from './functions/table';
import { stepsOf, type Policy, type Reference } from './policy';

/** A place where a policy names a schema or script. A script's id and version share one `functionId` field. */
export interface Use extends Reference {
  kind: 'schema' | 'script';
  idPath: JsonPath;
  versionPath: JsonPath;
}

export function usesOf(policy: Policy): Use[] {
  const listed =
    policy.kind === 'data' ? policy.validators.flatMap(({ schemas }) => schemas) : policy.deserialization;
  const uses = listed.map(({ id, version, path }): Use => ({
    kind: 'schema',
    id,
    version,
    idPath: [...path, 'schemaId'],
    versionPath: [...path, 'version'],
  }));
  for (const step of stepsOf(policy)) {
    const description = functionOf(step.functionId);
    if (description === script) {
      const path = [...step.path, 'functionId'];
      uses.push({ kind: 'script', ...scriptOf(step.functionId), idPath: path, versionPath: path });
    } else if (description?.arguments.some(({ type }) => type === 'schema')) {
      const path = [...step.path, 'arguments'];
      uses.push({
        kind: 'schema',
        ...schemaOfStep(step),
        idPath: [...path, 'schemaId'],
        versionPath: [...path, 'schemaVersion'],
      });
    }
  }
  return uses;
}
