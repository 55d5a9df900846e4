import { validatorKind } from '../../../../shared/policy/edits/placement';
import type { TransitionMatch } from '../../../../shared/policy/edits/reactions';
import type { PolicyFunction } from '../../../../shared/policy/functions/function';
import type { Option } from '../../../ui/options';
import { styleOf } from '../node-styles';
import { describeStates, describeTrigger } from './node-label';

/** How steps and transitions show in every list that is searched. */

export const validatorHelp = 'Checks the payload against one or more schemas.';

/** Without a function, it is a validator. The hint is Data Hub's own name, which is searched too. */
export function stepOption(description: PolicyFunction | undefined, pick: () => void): Option {
  const { id = validatorKind, title = 'Validate', help = validatorHelp } = description ?? {};
  const { Icon, tone } = styleOf(id);
  return { title, detail: help, hint: description?.id, icon: <Icon color={`var(--${tone})`} />, pick };
}

export const transitionOption = (occasion: TransitionMatch, pick: () => void): Option => ({
  title: describeStates(occasion),
  detail: describeTrigger(occasion.trigger),
  pick,
});
