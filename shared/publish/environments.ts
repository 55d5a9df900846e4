import { isPolicyKind, keyOf, kindOfPolicy, latestOf } from '../broker/broker-state';
import { dialectOf } from '../dialects';
import { sameContent } from '../dialects/content';
import { environmentNames } from '../environments/environment';
import { asWritten, inEnvironment } from '../environments/fill';
import { quote } from '../text/wording';
import { draftsOf, type Workspace } from '../workspace/workspace';
import type { SyncStatus } from './compare';
import type { Step } from './step';

/** One broker may be published to with several environments. */

const othersOf = (workspace: Workspace): string[] =>
  environmentNames(workspace).filter((name) => name !== workspace.filled?.environment);

/** By `keyOf`: the policies that have a `{{name}}` in their id, under the id that they get here. */
function keysWithValues(workspace: Workspace): string[] {
  const written = asWritten(workspace);
  return draftsOf(workspace, 'policy').flatMap(({ key, id, policy }) =>
    policy && written.drafts.get(key)?.id !== id ? keyOf({ kind: kindOfPolicy(policy), id }) : [],
  );
}

/**
 * What is another environment's on a broker, and so is neither deleted nor pulled: the ids that the drafts have
 * there, and those that they once had, which `owners` remembers.
 */
export function keysOfOtherEnvironments(
  workspace: Workspace,
  owners: ReadonlyMap<string, string>,
): Set<string> {
  const others = othersOf(workspace);
  if (others.length === 0) return new Set();
  const keys = new Set([
    ...others.flatMap((name) => keysWithValues(inEnvironment(workspace, name))),
    ...[...owners].flatMap(([key, owner]) => (others.includes(owner) ? key : [])),
  ]);
  for (const { id, policy } of draftsOf(workspace, 'policy'))
    if (policy) keys.delete(keyOf({ kind: kindOfPolicy(policy), id }));
  return keys;
}

/** Notes which ids are this environment's alone, for when their drafts are gone. Returns whether that is news. */
export function noteOwners(
  owners: Map<string, string>,
  { workspace, brokerState, drafts }: SyncStatus,
): boolean {
  const before = JSON.stringify([...owners]);
  const environment = workspace.filled?.environment;
  if (environment !== undefined) {
    const shared = new Set(
      othersOf(workspace).flatMap((name) => keysWithValues(inEnvironment(workspace, name))),
    );
    const own = new Set(keysWithValues(workspace).filter((key) => !shared.has(key)));
    for (const [key, owner] of owners)
      if (drafts.publishable.has(key) ? !own.has(key) : owner === environment && !brokerState.has(key))
        owners.delete(key);
    for (const key of own) if (drafts.publishable.has(key)) owners.set(key, environment);
  }
  return JSON.stringify([...owners]) !== before;
}

/** Warns of each policy that the broker holds with another environment's values, under the same id. */
export function withEnvironmentWarnings({ workspace, info, brokerState }: SyncStatus, steps: Step[]): Step[] {
  const { policyBody } = dialectOf(info);
  const others = othersOf(workspace);
  return steps.map((step) => {
    const theirs = latestOf(brokerState.get(keyOf(step)));
    if (!policyBody || !theirs || !isPolicyKind(step.kind)) return step;
    const holder = others.find((name) => {
      const [draft, own] = [inEnvironment(workspace, name), workspace].map(({ drafts }) =>
        drafts.get(step.file ?? ''),
      );
      if (draft?.kind !== 'policy' || own?.kind !== 'policy' || draft.text === own.text) return false;
      return draft.policy && sameContent(info, step.kind, policyBody(draft.policy), theirs);
    });
    if (holder === undefined) return step;
    const warning = `The broker holds this policy with the values of ${quote(holder)}, and loses those. To hold both, put a {{name}} in its id.`;
    return { ...step, warnings: [warning, ...step.warnings] };
  });
}
