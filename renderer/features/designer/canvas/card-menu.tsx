import {
  ArrowDown,
  ArrowUp,
  ClipboardPaste,
  Copy,
  CopyPlus,
  MoveRight,
  Plus,
  Scissors,
  SquarePen,
  Trash2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { JsonPath } from '../../../../shared/json/pointer';
import { canAdd, listsOf, samePath, slotOf, validatorsPath } from '../../../../shared/policy/edits/placement';
import type { Policy } from '../../../../shared/policy/policy';
import { commandItem, draftMenu } from '../../../frame/menu-items';
import { ContextMenu, type MenuItem } from '../../../ui/context-menu';
import { currentWorkspace } from '../../../workspace/store';
import { useDesign, type Design } from '../design';
import { moveTo } from '../gestures';
import { headId } from '../graph/graph';
import { slotAcross, slotIn } from '../moves';
import { select, useDesigner } from '../store';
import { describeStates, describeTrigger, labelOfNode } from './node-label';

function nameOfPipeline(policy: Policy, path: JsonPath): string {
  if (policy.kind === 'data') return path[0] === 'onSuccess' ? 'the valid path' : 'the invalid path';
  const rule = policy.rules[Number(path[1])];
  const reaction = rule?.reactions.find((each) => samePath(each.path, path));
  return rule && reaction ? `${describeStates(rule)} ${describeTrigger(reaction.trigger)}` : '';
}

/** One for each other pipeline. Those that Alt+Left and Alt+Right lead to show their keys. */
function movesAcross({ draftKey, policy }: Design, item: JsonPath): MenuItem[] {
  const [back, on] = [slotAcross(policy, item, -1), slotAcross(policy, item, 1)];
  return listsOf(policy)
    .filter(({ path }) => !samePath(path, validatorsPath) && !samePath(path, slotOf(item).list))
    .map((list) => {
      const slot = slotIn(policy, item, list);
      const command =
        back && samePath(back.list, list.path)
          ? 'step.back'
          : on && samePath(on.list, list.path) && 'step.on';
      return {
        title: `Move to ${nameOfPipeline(policy, list.path)}`,
        icon: MoveRight,
        shortcut: command ? commandItem(command).shortcut : undefined,
        disabled: !slot,
        run: () => slot && moveTo(draftKey, item, slot),
      };
    });
}

const editItem = (draftKey: string, id: string): MenuItem => ({
  title: 'Edit',
  icon: SquarePen,
  shortcut: 'Enter',
  run: () => select(draftKey, id, 'form'),
});

function policyMenu({ draftKey }: Design, editedId: string): MenuItem[][] {
  const draft = currentWorkspace().drafts.get(draftKey);
  if (!draft) return [];
  const [, actions, , remove] = draftMenu(draft);
  // On the canvas, the Delete key is for steps.
  const deletes = remove.map((item) => ({ ...item, title: 'Delete policy', shortcut: undefined }));
  return [[editItem(draftKey, editedId)], actions, deletes];
}

function cardMenu(design: Design): MenuItem[][] {
  const { draftKey, policy, selected } = design;
  const { id, content } = selected;
  const edit = editItem(draftKey, id);
  const add = commandItem('step.add', 'Add a step…', Plus);
  const paste = commandItem('step.paste', 'Paste', ClipboardPaste);
  const along = [
    commandItem('step.up', 'Move up', ArrowUp),
    commandItem('step.down', 'Move down', ArrowDown),
  ];
  const remove = [commandItem('step.delete', 'Delete', Trash2)];
  switch (content.type) {
    case 'step':
    case 'validator': {
      const isStep = content.type === 'step';
      const item = isStep ? content.step.path : content.validator.path;
      const { list, index } = slotOf(item);
      const duplicate = commandItem('step.duplicate', 'Duplicate', CopyPlus);
      if (isStep && !canAdd(policy, { list, index: index + 1 }, content.step.functionId))
        duplicate.disabled = true;
      return [
        [edit, duplicate, ...(isStep ? [add] : [])],
        [...along, ...(isStep ? movesAcross(design, item) : [])],
        [commandItem('step.cut', 'Cut', Scissors), commandItem('step.copy', 'Copy', Copy), paste],
        remove,
      ];
    }
    case 'reaction':
      return [
        [edit, commandItem('step.duplicate', 'Duplicate to another transition…', CopyPlus), add, paste],
        [...along, commandItem('step.retarget', 'Move to another transition…', MoveRight)],
        remove,
      ];
    case 'branch':
      return [[edit], remove];
    case 'fate':
      return [[add, paste]];
    case 'invitation':
      return policyMenu(design, headId);
    default:
      return policyMenu(design, id);
  }
}

export const selectedCard = (): HTMLElement | null =>
  document.querySelector('[data-card][aria-pressed="true"]');

/** The right-click menu of the selected card, or of the whole policy. */
export function CardMenu({ readOnly }: { readOnly: boolean }): ReactNode {
  const design = useDesign();
  const request = useDesigner(({ cardMenu: open }) => open);
  if (!request) return null;
  const isOfPolicy = request.of === 'policy' || readOnly;
  return (
    <ContextMenu
      label={isOfPolicy ? 'Policy' : labelOfNode(design.selected.content, design).title}
      at={request}
      sections={isOfPolicy ? policyMenu(design, headId).slice(Number(readOnly)) : cardMenu(design)}
      onClose={() => {
        useDesigner.setState({ cardMenu: undefined });
        selectedCard()?.focus({ preventScroll: true });
      }}
    />
  );
}
