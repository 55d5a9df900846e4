import { derived } from '../../../shared/derived';
import { vocabularyFor } from '../../../shared/check/vocabulary';
import { validatorKind, listAt, type Slot } from '../../../shared/policy/edits/placement';
import type { PolicyFunction } from '../../../shared/policy/functions/function';
import type { Command } from '../../frame/feature';
import { notify } from '../../ui/notify';
import { useLearned } from '../../workspace/vocabulary';
import { addNew } from './gestures';
import { currentSelection, slotFor, type Selection } from './selection';

/** Adding a step by its name, to the legal place nearest to the selected card. */

function placeFor(selection: Selection, description: PolicyFunction | undefined): Slot | undefined {
  const slot = slotFor(selection, description?.id ?? validatorKind);
  const trigger = slot && listAt(selection.policy, slot.list)?.trigger;
  // A function that only the broker knows is limited to the events that the broker names.
  return !trigger || description?.triggers.includes(trigger) ? slot : undefined;
}

/** Without a function, it adds a validator. */
export function addNearby(description?: PolicyFunction): void {
  const selection = currentSelection();
  const slot = selection && placeFor(selection, description);
  if (slot) addNew(selection.draftKey, slot, description);
  else notify(`No pipeline of this policy has a place for "${description?.title ?? 'Validate'}".`);
}

const commandsFor = derived(({ learned }: ReturnType<typeof useLearned.getState>): Command[] => {
  const lists = learned?.lists;
  return (['data', 'behavior'] as const).flatMap((kind) =>
    vocabularyFor(kind, lists).functions.map((description) => ({
      id: `step.add.${kind}.${description.id}`,
      title: `Add step: ${description.title} (${description.id})`,
      enabled: () =>
        currentSelection()?.policy.kind === kind && (kind === 'data' || description.triggers.length > 0),
      run: () => addNearby(description),
    })),
  );
});

/** One for each function, those that an Edge broker has listed too. Every key press asks for them. */
export const addCommands = (): Command[] => commandsFor(useLearned.getState());
