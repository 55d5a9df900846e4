import type { Trace } from '../engine/trace';
import { toPointer } from '../json/pointer';
import { triggers } from '../policy/events';
import { stepsOf, type Policy } from '../policy/policy';

/** A way through a policy. */
export interface PolicyPath {
  policyId: string;
  /** Where it is in the policy's document. */
  pointer: string;
  title: string;
}

export interface Coverage {
  /** How many paths all policies have. */
  paths: number;
  /** Every path of these is among `pathsNotReached`. */
  policiesNotReached: string[];
  pathsNotReached: PolicyPath[];
}

function pathsOf(policy: Policy): PolicyPath[] {
  const path = (pointer: string, title: string): PolicyPath => ({ policyId: policy.id, pointer, title });
  const branches = stepsOf(policy).flatMap(({ branches }) =>
    branches.filter(({ steps }) => steps.length > 0),
  );
  const ofBranches = branches.map((branch) => path(toPointer(branch.path), `branch ${branch.id}`));
  if (policy.kind === 'data') {
    const invalid = policy.validators.length > 0 ? [path('/onFailure', 'invalid path')] : [];
    return [path('/onSuccess', 'valid path'), ...invalid, ...ofBranches];
  }
  const reactions = policy.rules.flatMap(({ fromState, toState, reactions }) =>
    reactions
      .filter(({ steps }) => steps.length > 0)
      .map((reaction) =>
        path(toPointer(reaction.path), `${fromState} → ${toState} on ${triggers[reaction.trigger].title}`),
      ),
  );
  return reactions.length > 0 ? reactions : [path('/matching', 'a matching client')];
}

/** Which policies and paths none of these traces went through. */
export function coverageOf(policies: readonly Policy[], traces: readonly Trace[]): Coverage {
  const reached = new Map<string, Set<string>>();
  for (const policy of traces.flatMap((trace) => trace.policies)) {
    const key = `${policy.kind} ${policy.id}`;
    const pointers = reached.get(key) ?? new Set();
    if (policy.kind === 'behavior') pointers.add('/matching');
    else if (policy.valid !== null) pointers.add(policy.valid ? '/onSuccess' : '/onFailure');
    for (const { path } of policy.steps) pointers.add(toPointer(path.slice(0, -1)));
    reached.set(key, pointers);
  }
  const all = policies.map((policy) => ({
    policy,
    paths: pathsOf(policy),
    pointers: reached.get(`${policy.kind} ${policy.id}`),
  }));
  return {
    paths: all.reduce((sum, { paths }) => sum + paths.length, 0),
    policiesNotReached: all.filter(({ pointers }) => !pointers).map(({ policy }) => policy.id),
    pathsNotReached: all.flatMap(({ paths, pointers }) =>
      paths.filter(({ pointer }) => !pointers?.has(pointer)),
    ),
  };
}
