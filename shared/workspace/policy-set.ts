import { derived } from '../derived';
import type { Policy } from '../policy/policy';
import type { Versions } from '../schema/source';
import { draftsOf, type Workspace } from './workspace';

/** All that the engine enforces: a workspace's drafts, or what a broker holds. */
export interface PolicySet {
  /** Policies that tie run in this order: by creation on a broker, by id in a workspace. */
  policies: readonly Policy[];
  schemas: ReadonlyMap<string, Versions>;
  scripts: ReadonlyMap<string, Versions>;
}

/** Policy files that are not JSON objects are left out. */
export const policySetOf = derived((workspace: Workspace): PolicySet => {
  // Reversed, so that of two drafts with one id the first wins, as it does everywhere else.
  const versionsById = (kind: 'schema' | 'script'): Map<string, Versions> =>
    new Map(
      draftsOf(workspace, kind)
        .toReversed()
        .map(({ id, versions }) => [id, versions]),
    );
  return {
    policies: draftsOf(workspace, 'policy').flatMap(({ policy }) => policy ?? []),
    schemas: versionsById('schema'),
    scripts: versionsById('script'),
  };
});
