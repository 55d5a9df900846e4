import { toPointer } from '../../../shared/json/pointer';
import { duplicateItem, insertItem, kindOfSource, removeItem } from '../../../shared/policy/edits/items';
import { canMove, slotOf } from '../../../shared/policy/edits/placement';
import { moveRule, removeReaction } from '../../../shared/policy/edits/reactions';
import { sourceAt } from '../../../shared/policy/edits/text';
import type { Command } from '../../frame/feature';
import { activeDraftKey, useLayout } from '../../frame/layout';
import { pointBelow } from '../../ui/context-menu';
import { isTextField } from '../../ui/focus';
import { notify } from '../../ui/notify';
import { currentWorkspace } from '../../workspace/store';
import { selectedCard } from './canvas/card-menu';
import { change, moveTo } from './gestures';
import { pathOfCard, reactionPath, slotAcross } from './moves';
import { toAnotherTransition } from './pick-transition';
import { currentSelection, slotBeside, slotFor, type Selection } from './selection';
import { requestFocus, select, switchView, useDesigner } from './store';

const onCanvas = (target: Element): boolean =>
  target.closest('[data-canvas]') !== null && !isTextField(target);

/** `plan` gives what the command would do to the selection, or undefined where it has nothing to do. */
function canvasCommand(
  id: string,
  title: string,
  keys: string[] | undefined,
  plan: (selection: Selection) => (() => unknown) | undefined,
): Command {
  const planned = (): (() => unknown) | undefined => {
    const selection = currentSelection();
    return selection && plan(selection);
  };
  return {
    id: `step.${id}`,
    title,
    keys,
    keysApply: onCanvas,
    enabled: () => planned() !== undefined,
    run: () => planned()?.(),
  };
}

const add = (side: 'after' | 'before') => (selection: Selection) => () =>
  useDesigner.setState({ menu: slotBeside(selection, side) ?? 'reactions' });

function moveTransition(selection: Selection, by: 1 | -1): (() => void) | undefined {
  const { draftKey, policy } = selection;
  const path = reactionPath(selection);
  if (!path || policy.kind !== 'behavior' || !policy.rules[Number(path[1]) + by]) return undefined;
  return () => {
    const moved = change(draftKey, 'move pipeline', (draft) => moveRule(draft, path, by));
    if (moved) select(draftKey, toPointer(moved), 'node');
  };
}

function retarget(selection: Selection): (() => unknown) | undefined {
  const path = reactionPath(selection);
  return path && toAnotherTransition('Move', selection, path);
}

const moveAlong = (by: 1 | -1) => (selection: Selection) => {
  const { draftKey, policy, item } = selection;
  if (!item) return moveTransition(selection, by);
  const { list, index } = slotOf(item);
  const to = { list, index: by === 1 ? index + 2 : index - 1 };
  return canMove(policy, item, to) ? () => moveTo(draftKey, item, to) : undefined;
};

const moveAcross =
  (by: 1 | -1) =>
  ({ draftKey, policy, item }: Selection) => {
    if (!item) return undefined;
    const to = slotAcross(policy, item, by);
    // Alt+Left is also the browser's "back", so the key is taken even where there is nowhere to go.
    return () => to && moveTo(draftKey, item, to);
  };

function remove(selection: Selection): (() => void) | undefined {
  const { draftKey, id, item, list } = selection;
  const path = pathOfCard(id);
  const isReaction = reactionPath(selection) !== undefined;
  if (!item && !isReaction && path.at(-2) !== 'onBranch') return undefined;
  return () => {
    const label = `delete ${item ? 'step' : isReaction ? 'pipeline' : 'branch'}`;
    change(draftKey, label, (draft) => (isReaction ? removeReaction : removeItem)(draft, path));
    // The next step takes its place or, after the last, the one before it.
    const wasLast = item && list && list.kinds.length > 1 && slotOf(item).index === list.kinds.length - 1;
    select(draftKey, wasLast ? toPointer([...list.path, list.kinds.length - 2]) : id, 'node');
  };
}

function copy({ text, item }: Selection): (() => void) | undefined {
  return item && (() => useDesigner.setState({ copied: sourceAt(text, item) }));
}

function cut(selection: Selection): (() => void) | undefined {
  return selection.item && (() => [copy, remove].forEach((plan) => plan(selection)?.()));
}

function paste(selection: Selection): (() => void) | undefined {
  const { copied } = useDesigner.getState();
  if (copied === undefined) return undefined;
  return () => {
    const slot = slotFor(selection, kindOfSource(copied));
    const path = slot && change(selection.draftKey, 'paste step', (draft) => insertItem(draft, slot, copied));
    if (path) select(selection.draftKey, toPointer(path), 'node');
    else notify('This policy has no place where the copied step could run.');
  };
}

function duplicate(selection: Selection): (() => unknown) | undefined {
  const { draftKey, item } = selection;
  const reaction = reactionPath(selection);
  if (!item) return reaction && toAnotherTransition('Duplicate', selection, reaction);
  return () => {
    const path = change(draftKey, 'duplicate step', (draft) => duplicateItem(draft, item));
    if (path) select(draftKey, toPointer(path), 'node');
    else notify('A pipeline can hold only one step of this kind.');
  };
}

const showMenu = (): void =>
  useDesigner.setState({ cardMenu: { ...pointBelow(selectedCard()), of: 'card' } });

function policyInFront(): string | undefined {
  const key = activeDraftKey(useLayout.getState());
  return currentWorkspace().drafts.get(key ?? '')?.kind === 'policy' ? key : undefined;
}

export const designerCommands: readonly Command[] = [
  canvasCommand('add', 'Add a step', ['a', 'Insert'], add('after')),
  canvasCommand('addBefore', 'Add a step before', ['shift+a'], add('before')),
  canvasCommand('up', 'Move step up', ['alt+ArrowUp'], moveAlong(-1)),
  canvasCommand('down', 'Move step down', ['alt+ArrowDown'], moveAlong(1)),
  canvasCommand('back', 'Move step to the previous path', ['alt+ArrowLeft'], moveAcross(-1)),
  canvasCommand('on', 'Move step to the next path', ['alt+ArrowRight'], moveAcross(1)),
  canvasCommand('retarget', 'Move the pipeline to another transition…', undefined, retarget),
  canvasCommand('duplicate', 'Duplicate step', ['mod+d'], duplicate),
  canvasCommand('copy', 'Copy step', ['mod+c'], copy),
  canvasCommand('cut', 'Cut step', ['mod+x'], cut),
  canvasCommand('paste', 'Paste step', ['mod+v'], paste),
  canvasCommand('delete', 'Delete step', ['Delete', 'Backspace'], remove),
  canvasCommand('menu', 'Show the card’s menu', ['shift+F10', 'ContextMenu'], () => showMenu),
  {
    id: 'designer.focus',
    title: 'Focus the canvas',
    keys: ['alt+c'],
    enabled: () => currentSelection() !== undefined,
    run: () => requestFocus('node'),
  },
  {
    id: 'designer.view',
    title: 'Switch between Flow and JSON',
    keys: ['alt+j'],
    menu: 'View',
    enabled: () => policyInFront() !== undefined,
    run(): void {
      const key = policyInFront() ?? '';
      switchView(key, useDesigner.getState().views[key] === 'json' ? 'flow' : 'json');
    },
  },
];
