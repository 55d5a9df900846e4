import { stateMatches, type Transition } from '../policy/behavior/model';
import type { EventType } from '../policy/events';
import type { Ending } from '../policy/functions/function';
import { functionOf } from '../policy/functions/table';
import { quote } from '../text/wording';
import type { Machine } from './connection';
import { runPipeline } from './pipeline';
import type { BehaviorEntry } from './program';
import type { Run } from './run';
import type { BehaviorPolicyTrace } from './trace';
import { commonValue, transitionValues } from './values';

function appliesTo(run: Run, { policy, matcher: { regex, differences } }: BehaviorEntry): boolean {
  if (differences.length > 0)
    run.warn(`A broker may read the client pattern of ${quote(policy.id)} differently.`);
  if (!regex) return false;
  if (run.mayRun(regex)) return regex.test(run.trace.event.clientId);
  run.warn(`The client pattern of ${quote(policy.id)} ran past its time limit, and counts as no match.`);
  return false;
}

/** A state machine for each behavior policy that matches the client. */
export function startMachines(run: Run): Machine[] {
  const machines: Machine[] = [];
  for (const entry of run.program.behaviors.values()) {
    if (!appliesTo(run, entry)) continue;
    const history = { publishCount: 0, statesSeen: [] };
    machines.push({
      policyId: entry.policy.id,
      modelId: entry.model.id,
      state: 'Initial',
      since: run.trace.timestamp,
      history,
    });
  }
  if (machines.length > 0) run.assume('client-regex');
  return machines;
}

/** A policy has one trace in an event, however many transitions the event causes. */
export function traceOf(run: Run, { policyId, state }: Machine): BehaviorPolicyTrace {
  const { policies } = run.trace;
  const found = policies.find((policy) => policy.kind === 'behavior' && policy.id === policyId);
  if (found?.kind === 'behavior') return found;
  const trace: BehaviorPolicyTrace = { kind: 'behavior', id: policyId, state, transitions: [], steps: [] };
  policies.push(trace);
  return trace;
}

function react(
  run: Run,
  { policy, model }: BehaviorEntry,
  { from, to, event }: Transition,
  trace: BehaviorPolicyTrace,
): Ending | undefined {
  const taken = { from, to, event };
  trace.transitions.push(taken);
  const reactions = policy.rules
    .filter((rule) => stateMatches(model, rule.fromState, from) && stateMatches(model, rule.toState, to))
    .flatMap((rule) => rule.reactions.filter(({ trigger }) => trigger === event || trigger === 'any'));
  if (reactions.length > 1) run.assume('transition-order');

  const valueOf = (variable: string): string | undefined => {
    if (variable === 'triggerEvent' && event !== 'connect' && event !== 'publish')
      run.assume('trigger-label');
    const values = transitionValues(taken);
    return Object.hasOwn(values, variable) ? values[variable] : commonValue(variable, run.trace, policy.id);
  };
  for (const reaction of reactions) {
    // A broker refuses such a policy, and the checks say so. A draft may still be tried meanwhile.
    const steps = reaction.steps.filter(({ functionId }) => {
      const allowed = functionOf(functionId)?.triggers.includes(event) ?? true;
      if (!allowed)
        run.warn(`${functionId} is not allowed on ${event} in ${quote(policy.id)}, and was skipped.`);
      return allowed;
    });
    const ending = runPipeline(run, { policyId: policy.id, steps: trace.steps, valueOf }, steps);
    if (ending) return ending;
  }
  return undefined;
}

function after(run: Run, { history, ...machine }: Machine, { to, event }: Transition): Machine {
  const isPublish = event === 'publish';
  return {
    ...machine,
    state: to,
    since: to === machine.state ? machine.since : run.trace.timestamp,
    history: {
      publishCount: history.publishCount + Number(isPublish),
      lastPublish: isPublish ? run.trace.event.message : history.lastPublish,
      statesSeen: history.statesSeen.includes(to) ? history.statesSeen : [...history.statesSeen, to],
    },
  };
}

/** Gives one event to each of the connection's machines, until a terminal step ends it. */
export function runBehaviorPolicies(run: Run, event: EventType): Ending | undefined {
  if (run.connection.machines.length === 0) return undefined;
  if (run.connection.machines.length > 1) run.assume('behavior-order');
  let ending: Ending | undefined;
  const machines = run.connection.machines.map((machine) => {
    const entry = run.program.behaviors.get(machine.policyId);
    if (ending || entry?.model.id !== machine.modelId) return machine;
    const start = run.now();
    const trace = traceOf(run, machine);
    const situation = {
      history: machine.history,
      message: run.trace.event.message,
      modelArguments: entry.policy.modelArguments,
    };
    const transition = entry.model.transitions.find(
      ({ from, event: on, guard }) =>
        from === machine.state && on === event && (guard?.holds(situation) ?? true),
    );
    if (!transition) {
      run.assume('ignored-event');
      run.stamp(trace, start);
      return machine;
    }
    if (transition.assumption) run.assume(transition.assumption);
    if (event === 'publish' && entry.policy.deserialization.length > 0) run.assume('deserialization-ignored');
    trace.state = transition.to;
    ending = react(run, entry, transition, trace);
    run.stamp(trace, start);
    return after(run, machine, transition);
  });
  run.connection = { ...run.connection, machines };
  return ending;
}
