import { toPointer } from '../json/pointer';
import { usesOf } from '../policy/references';
import type { SourceDraft } from './draft';
import { draftsOf, type Workspace } from './workspace';

/** A policy's use of one version of a schema or script. */
export interface Pin {
  policyId: string;
  policyKey: string;
  /** A number as text, or `latest`. */
  version: string;
  /** The pointer of its first such use in the policy. */
  path: string;
}

export function pinsOf(workspace: Workspace, { kind, id }: SourceDraft): Pin[] {
  return draftsOf(workspace, 'policy').flatMap(({ id: policyId, key: policyKey, policy }) =>
    (policy ? usesOf(policy) : [])
      .filter((use) => use.kind === kind && use.id === id)
      .filter((use, index, uses) => uses.findIndex(({ version }) => version === use.version) === index)
      .map(({ version, versionPath }) => ({ policyId, policyKey, version, path: toPointer(versionPath) })),
  );
}
