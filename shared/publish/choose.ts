import { itemOf, keyOf, nameOf } from '../broker/broker-state';
import { listOf } from '../text/wording';
import { selectionFault, withDependencies } from './select';
import { deletes, stepKeys, type Plan, type Step } from './step';

/** Which steps `sluice publish` takes, by its flags. The window has ticks for that. */

export interface StepFlags {
  only?: string[];
  delete?: boolean;
  overwrite?: boolean;
}

/** `notes` name what was left out. */
export function chooseSteps(
  { steps }: Plan,
  { only, ...flags }: StepFlags,
): { steps: Step[]; notes: string[] } {
  const asked = steps.filter((step) => (only ? only.includes(keyOf(step)) : !deletes(step) || flags.delete));
  const rest = only || flags.overwrite ? asked : asked.filter(({ conflict }) => !conflict?.leftAlone);
  // With nothing else to publish, success would pass for the broker holding the drafts.
  const chosen = withDependencies(steps, new Set(stepKeys(rest.length > 0 ? rest : asked)));
  const keys = new Set(stepKeys(chosen));
  const noteOn = (step: Step): string =>
    step.conflict?.leftAlone || step.conflict?.cause === 'revert'
      ? `The ${nameOf(step)} is left alone. ${step.conflict.reason}`
      : `The ${nameOf(step)} has no draft any more, but stays on the broker. Add --delete to delete it.`;
  const notes = only
    ? only
        .filter((key) => !keys.has(key))
        .map((key) => `The plan has no step for the ${nameOf(itemOf(key))}.`)
    : steps.filter((step) => !keys.has(keyOf(step))).map(noteOn);
  return { steps: chosen, notes };
}

const namesOf = (steps: readonly Step[]): string =>
  listOf(steps.slice(0, 5).map((step) => `the ${nameOf(step)}`));

function describeConflicts(conflicts: readonly Step[], first: Step): string {
  const reverts = conflicts.filter(({ conflict }) => conflict?.cause === 'revert');
  if (reverts.length > 0)
    return `this would revert ${namesOf(reverts)}, since the broker is ahead of this checkout. Pull or merge with git first. To revert on purpose, add --overwrite.`;
  const conflict = `there is a conflict in ${namesOf(conflicts)}.`;
  if (first.conflict?.cause === 'shallow')
    return `${conflict} This clone is shallow: run "git fetch --unshallow", and publish again.`;
  return `${conflict} Add --overwrite to replace the broker's side, or --only to publish something else. To take the broker's side, run "sluice pull --overwrite --only ${keyOf(first)}".`;
}

/** Why a plan of chosen steps cannot be published with these flags, or undefined if it can. */
export function choiceFault(plan: Plan, { only, ...flags }: StepFlags): string | undefined {
  const conflicts = flags.overwrite ? [] : plan.steps.filter(({ conflict }) => conflict);
  const [first] = conflicts;
  if (first && plan.problems.length === 0)
    return `Nothing was published: ${describeConflicts(conflicts, first)}`;
  // With --only, a deletion that comes along as a dependency has not been asked for.
  const consented = plan.steps.filter(
    (step) => !only || flags.delete || !deletes(step) || only.includes(keyOf(step)),
  );
  return selectionFault(plan, new Set(stepKeys(consented)));
}
