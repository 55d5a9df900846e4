import type { Message } from '../mqtt/message';
import type { Ending } from '../policy/functions/function';
import { pushed } from '../pushed';
import { quote } from '../text/wording';
import { runPipeline, type Scope } from './pipeline';
import type { DataEntry } from './program';
import type { Run } from './run';
import type { DataPolicyTrace, ValidatorTrace } from './trace';
import { runValidator, validityOf, whyUndecided } from './validation';
import { commonValue, validationResultOf } from './values';

const maxPolicies = 20;

function match(run: Run, topic: string): DataEntry[] {
  const { program } = run;
  const entries = program.data.match(topic);
  if (program.hasLeadingWildcard && topic.startsWith('$')) run.assume('dollar-topics');
  // All must be compiled before the first runs: a script's globals could not be put back for a second try.
  for (const entry of entries) program.routineOf(entry);
  return entries;
}

const scopeOf = (run: Run, trace: DataPolicyTrace): Scope => ({
  policyId: trace.id,
  steps: trace.steps,
  valueOf(variable) {
    if (variable === 'topic') return trace.topic;
    if (variable !== 'validationResult') return commonValue(variable, run.trace, trace.id);
    run.assume('validation-result-text');
    return validationResultOf(trace);
  },
});

function runPolicy(run: Run, policy: DataEntry, { topic, payload }: Message): Ending | undefined {
  const { id, index } = policy;
  const start = run.now();
  const routine = run.program.routineOf(policy);
  let validators: ValidatorTrace[] = [];
  for (const validator of routine.validators)
    validators = pushed(validators, runValidator(run, validator, payload));
  const valid = validityOf(validators);
  const trace: DataPolicyTrace = { kind: 'data', id, index, topic, valid, validators, steps: [] };
  run.trace.policies = pushed(run.trace.policies, trace);
  const steps = valid ? routine.onSuccess : routine.onFailure;
  run.stamp(trace, start);
  if (valid === null) {
    run.isUndecided = true;
    return { kind: 'drop', reason: whyUndecided(validators) };
  }
  if (steps.length === 0) return undefined;
  const ending = runPipeline(run, scopeOf(run, trace), steps);
  run.stamp(trace, start);
  return ending;
}

/** Notes what it rests on that `next` runs after `previous`. */
function assumeOrder(run: Run, previous: DataEntry, next: DataEntry, original: Message): void {
  run.assume(previous.policy.topicFilter === next.policy.topicFilter ? 'equal-filter-order' : 'filter-order');
  const last = run.trace.policies.at(-1);
  if (last?.kind === 'data' && !last.valid) run.assume('continue-after-failure');
  if (run.message !== original) run.assume('edits-carry-on');
}

/** Runs every data policy that matches, following redirects. Returns the ending that stops the message, if any. */
export function runDataPolicies(run: Run): Ending | undefined {
  let evaluated = 0;
  for (let redirects = 0; run.message; redirects++) {
    const original = run.message;
    const entries = match(run, original.topic);
    let ending: Ending | undefined;
    let previous: DataEntry | undefined;
    for (const policy of entries) {
      if (ending) {
        if (ending.kind !== 'drop') run.assume('terminal-ends-all');
        break;
      }
      if (++evaluated > maxPolicies && redirects > 0) {
        run.assume('redirect-limit');
        return {
          kind: 'drop',
          reason: `Redirect loop: the limit of ${maxPolicies} policies was reached at ${quote(policy.id)}.`,
        };
      }
      if (previous) assumeOrder(run, previous, policy, original);
      ending = runPolicy(run, policy, run.message);
      previous = policy;
    }
    if (ending?.kind !== 'redirect') return ending;
    if (!ending.applyPolicies) break;
  }
  return undefined;
}
