import type { FailureMode, SkipReason } from '../../../shared/policy/edits/on-failure';
import { countOf, fewOf } from '../../../shared/text/wording';

/** What an action on several policies says when it is done. */

export const policies = (count: number): string => countOf(count, 'policy', 'policies');

export const oneOrCount = (ids: readonly string[]): string =>
  ids.length === 1 ? fewOf(ids) : policies(ids.length);

export const hiddenNote = (hidden: number): string =>
  hidden === 0
    ? ''
    : ` Left out ${countOf(hidden, 'selected policy', 'selected policies')} that the filter hides.`;

const reasons = (mode: FailureMode): Record<SkipReason, string> => ({
  already: mode === 'drop' ? 'dropping already' : 'only logging already',
  unreadable: 'the JSON is not that of a policy',
  behavior: 'a behavior policy has no invalid path',
  unvalidated: 'no validator, so nothing is invalid',
  redirect: 'the invalid path ends in a redirect',
  disconnect: 'the invalid path ends in a disconnect',
  'steps-after-drop': 'the steps after the drop would start to run',
});

export function describeSwitch(
  mode: FailureMode,
  switched: readonly string[],
  skipped: ReadonlyMap<SkipReason, readonly string[]>,
): string {
  const verb = `${mode === 'drop' ? 'drop' : 'only log'}${switched.length === 1 ? 's' : ''}`;
  const done =
    switched.length === 0
      ? 'Nothing was switched.'
      : `${oneOrCount(switched)} now ${verb} invalid messages, once published.`;
  const notes = Array.from(skipped, ([reason, ids]) => ` Skipped ${fewOf(ids)}: ${reasons(mode)[reason]}.`);
  return done + notes.join('');
}
