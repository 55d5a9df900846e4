import type { PolicyTrace, Trace, TransitionTrace } from '../../../../shared/engine/trace';
import { isWithin, toPointer } from '../../../../shared/json/pointer';
import { stateMatches } from '../../../../shared/policy/behavior/model';
import { modelOf } from '../../../../shared/policy/behavior/table';
import { functionOf } from '../../../../shared/policy/functions/table';
import type {
  BehaviorPolicy,
  Pipeline,
  Policy,
  Reaction,
  TransitionRule,
} from '../../../../shared/policy/policy';
import { headId } from './graph';

/** The way that the Run panel's message went through one policy. */
export interface TracedPath {
  /** The cards on the way, by id. */
  flowNodes: Map<string, { failure?: string }>;
  transitions: TransitionTrace[];
  state?: string;
}

/** Whether a pipeline runs on this transition. */
export function covers(
  { modelId }: BehaviorPolicy,
  rule: TransitionRule,
  { trigger }: Reaction,
  { from, to, event }: TransitionTrace,
): boolean {
  const model = modelOf(modelId);
  return (
    !!model &&
    (trigger === 'any' || trigger === event) &&
    stateMatches(model, rule.fromState, from) &&
    stateMatches(model, rule.toState, to)
  );
}

function markSteps({ flowNodes }: TracedPath, { path, steps }: Pipeline, run: PolicyTrace): void {
  const fate = toPointer(path);
  const ran = run.steps.filter((step) => isWithin(toPointer(step.path), fate));
  for (const step of ran)
    flowNodes.set(toPointer(step.branchId === undefined ? step.path : step.path.slice(0, -2)), {
      failure: step.error,
    });
  const last = ran.findLast(({ branchId }) => branchId === undefined);
  const finished = last ? last.path.at(-1) === steps.length - 1 && !last.ending : steps.length === 0;
  if (!last?.error && (finished || functionOf(last?.functionId ?? '')?.ends)) flowNodes.set(fate, {});
}

export function tracedPathIn(policy: Policy, trace: Trace | undefined): TracedPath {
  const taken: TracedPath = { flowNodes: new Map(), transitions: [] };
  const run = trace?.policies.find(({ id, kind }) => id === policy.id && kind === policy.kind);
  if (run) taken.flowNodes.set(headId, {});
  if (run?.kind === 'data' && policy.kind === 'data') {
    taken.flowNodes.set('/validation', {});
    for (const { path, valid, schemas } of run.validators) {
      const failure = schemas.flatMap(({ violations }) => violations)[0]?.message;
      taken.flowNodes.set(
        toPointer(path),
        valid ? {} : { failure: valid === null ? 'undecided' : (failure ?? 'not valid') },
      );
    }
    if (run.valid !== null) markSteps(taken, run.valid ? policy.onSuccess : policy.onFailure, run);
  }
  if (run?.kind === 'behavior' && policy.kind === 'behavior') {
    taken.flowNodes.set('/behavior', {});
    for (const rule of policy.rules) {
      for (const reaction of rule.reactions) {
        if (!run.transitions.some((transition) => covers(policy, rule, reaction, transition))) continue;
        taken.flowNodes.set(toPointer(reaction.path.slice(0, -1)), {});
        markSteps(taken, reaction, run);
      }
    }
    return { ...taken, transitions: run.transitions, state: run.state };
  }
  return taken;
}
