import { keyOf } from '../../../shared/broker/broker-state';
import { needsTick } from '../../../shared/publish/select';
import { isBreaking, type Step } from '../../../shared/publish/step';

/** What the user has ticked or unticked, each with the step as it was then. */
export type Choices = ReadonlyMap<string, { step: Step; isChosen: boolean }>;

/** Consent is for one content. If the broker's side changes, or a draft breaks anew, it has to be given again. */
const stillHolds = (ticked: Step, step: Step): boolean =>
  ticked.before === step.before &&
  ticked.action === step.action &&
  (!isBreaking(step) || ticked.after === step.after);

/** The drafts that a review was opened for, by draft key. A step without a draft goes by `keyOf`. */
export type Scope = ReadonlySet<string>;

export const isInScope = (step: Step, scope?: Scope): boolean => scope?.has(step.file ?? keyOf(step)) ?? true;

export function isChosen(step: Step, choices: Choices, scope?: Scope): boolean {
  const choice = choices.get(keyOf(step));
  if (choice && (!choice.isChosen || stillHolds(choice.step, step))) return choice.isChosen;
  return !needsTick(step) && !step.obstacle && isInScope(step, scope);
}
