import { Failure } from '../../../shared/failure';
import { toPointer, type JsonPath } from '../../../shared/json/pointer';
import {
  copyReaction,
  freeTransitions,
  retargetReaction,
  type TransitionMatch,
} from '../../../shared/policy/edits/reactions';
import { showDialog } from '../../ui/dialog';
import { OptionSearch } from '../../ui/option-list';
import { transitionOption } from './canvas/options';
import { change } from './gestures';
import type { Selection } from './selection';
import { select } from './store';

const edits = { Move: retargetReaction, Duplicate: copyReaction };

/** Asks for the transition that a pipeline, or a copy of it, is to run on. Undefined if none could take it. */
export function toAnotherTransition(
  verb: keyof typeof edits,
  { draftKey, policy, text }: Selection,
  path: JsonPath,
): (() => Promise<void>) | undefined {
  const free = policy.kind === 'behavior' ? freeTransitions(policy, path) : [];
  if (free.length === 0) return undefined;
  return async () => {
    const occasion = await showDialog<TransitionMatch>(`${verb} the pipeline to`, (close) => (
      <OptionSearch
        label="Find a transition"
        options={free.map((each) => transitionOption(each, () => close(each)))}
      />
    ));
    const label = `${verb.toLowerCase()} pipeline`;
    const made =
      occasion &&
      change(draftKey, label, (draft) => {
        if (draft.text !== text)
          throw new Failure('The policy changed meanwhile, so nothing was done. Try it again.');
        return edits[verb](draft, path, occasion);
      });
    if (made) select(draftKey, toPointer(made), 'node');
  };
}
