import { keyOf, nameOf } from '../broker/broker-state';
import { countOf } from '../text/wording';
import { deletes, isBreaking, type Plan, type Step } from './step';

/** Which steps of a plan go out. */

/** A deletion, or an overwrite of someone else's work, never goes along unasked. */
const needsConsent = (step: Step): boolean => step.action === 'conflict' || deletes(step);

/** Where steps are ticked, a breaking change is never ticked for the user either. A command only warns of it. */
export const needsTick = (step: Step): boolean => needsConsent(step) || isBreaking(step);

/** The chosen steps and all that they need, in the plan's order. */
export function withDependencies(steps: readonly Step[], chosen: ReadonlySet<string>): Step[] {
  const byKey = new Map(steps.map((step) => [keyOf(step), step]));
  const keys = new Set(chosen);
  // A set's loop also visits what is added on the way.
  for (const key of keys) for (const needed of byKey.get(key)?.needs ?? []) keys.add(needed);
  return steps.filter((step) => keys.has(keyOf(step)));
}

/** Why this choice cannot be published, or undefined if it can. */
export function selectionFault(
  { steps, problems }: Plan,
  chosen: ReadonlySet<string>,
  mustBeChosen = needsConsent,
): string | undefined {
  if (problems.length > 0)
    return `The drafts have ${countOf(problems.length, 'error')}. Nothing is published until that is fixed.`;
  for (const step of withDependencies(steps, chosen)) {
    if (step.obstacle)
      return `The ${nameOf(step)} cannot be ${deletes(step) ? 'deleted' : 'published'}. ${step.obstacle}`;
    if (mustBeChosen(step) && !chosen.has(keyOf(step))) {
      const cause = step.conflict
        ? 'is in conflict'
        : deletes(step)
          ? 'would be deleted'
          : 'is a breaking change';
      return `The selection needs the ${nameOf(step)}, which ${cause}. Choose that too, or leave out what needs it.`;
    }
  }
  return undefined;
}
