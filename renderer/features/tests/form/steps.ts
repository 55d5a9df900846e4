import { asArray, asObject, isObject, type Json } from '../../../../shared/json/value';
import { sourceAt, sourceFor, spliceList } from '../../../../shared/policy/edits/text';
import type { TestDraft } from '../../../../shared/workspace/draft';
import { firstTestStep } from '../../../../shared/workspace/starters';
import { edit } from '../../../workspace/history';
import { currentWorkspace } from '../../../workspace/store';
import { showTest, testView } from '../view';

/** Adds, moves and removes a test's steps. */

export const stepsIn = ({ json }: TestDraft): Json[] => asArray(asObject(json.value).steps);

/** Whether the form can show it without hiding or overwriting anything. */
export const hasForm = ({ json: { value } }: TestDraft): boolean =>
  isObject(value) &&
  (value.steps === undefined || (Array.isArray(value.steps) && value.steps.every(isObject)));

export const selectedStep = (draft: TestDraft, step = testView(draft.key).step ?? 0): number =>
  Math.max(0, Math.min(step, stepsIn(draft).length - 1));

function changeSteps(
  key: string,
  label: string,
  change: (text: string, at: number) => [string, number],
): void {
  const draft = currentWorkspace().drafts.get(key);
  if (draft?.kind !== 'test' || !hasForm(draft)) return;
  const [text, step] = change(draft.text, selectedStep(draft));
  edit([{ path: key, text }], { label });
  showTest(key, { step });
}

/** A copy of the selected one, since a test's messages tend to differ in a field or two. */
export const addStep = (key: string): void =>
  changeSteps(key, 'add a step', (text, at) => {
    const source = sourceAt(text, ['steps', at]);
    const to = source ? at + 1 : 0;
    return [spliceList(text, ['steps'], to, 0, [source ?? sourceFor(text, firstTestStep)]), to];
  });

export const removeStep = (key: string): void =>
  changeSteps(key, 'remove a step', (text, at) => [spliceList(text, ['steps'], at, 1, []), at]);

export const moveStep = (key: string, by: -1 | 1): void =>
  changeSteps(key, 'move a step', (text, at) => {
    const first = Math.min(at, at + by);
    const pair = [first + 1, first].flatMap((index) => sourceAt(text, ['steps', index]) ?? []);
    return first >= 0 && pair.length === 2
      ? [spliceList(text, ['steps'], first, 2, pair), at + by]
      : [text, at];
  });
