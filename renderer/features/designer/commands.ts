import { fromPointer, toPointer } from '../../../shared/json/pointer';
import { duplicateItem, insertItem, kindOfSource, removeItem } from '../../../shared/policy/edits/items';
import { canMove, listsOf, samePath, slotOf, type Slot } from '../../../shared/policy/edits/placement';
import { removeReaction } from '../../../shared/policy/edits/reactions';
import { sourceAt } from '../../../shared/policy/edits/text';
import type { Command } from '../../frame/feature';
import { activeDraftKey, useLayout } from '../../frame/layout';
import { isTextField } from '../../ui/focus';
import { notify } from '../../ui/notify';
import { currentWorkspace } from '../../workspace/store';
import { change, moveTo } from './gestures';
import { currentSelection, slotBeside, slotFor, type Selection } from './selection';
import { requestFocus, select, switchView, useDesigner } from './store';

const onCanvas = (target: Element): boolean =>
  target.closest('[data-canvas]') !== null && !isTextField(target);

/** `plan` gives what the command would do to the selection, or undefined where it has nothing to do. */
function canvasCommand(
  id: string,
  title: string,
  keys: string[],
  plan: (selection: Selection) => (() => void) | undefined,
): Command {
  const planned = (): (() => void) | undefined => {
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

const moveAlong =
  (by: 1 | -1) =>
  ({ draftKey, policy, item }: Selection) => {
    if (!item) return undefined;
    const { list, index } = slotOf(item);
    const to = { list, index: by === 1 ? index + 2 : index - 1 };
    return canMove(policy, item, to) ? () => moveTo(draftKey, item, to) : undefined;
  };

const moveAcross =
  (by: 1 | -1) =>
  ({ draftKey, policy, item }: Selection) => {
    if (!item) return undefined;
    const lists = listsOf(policy);
    const at = lists.findIndex(({ path }) => samePath(path, slotOf(item).list));
    const to = (by === 1 ? lists.slice(at + 1) : lists.slice(0, at).reverse())
      .flatMap(({ path, kinds }) => [...kinds, ''].map((_, index): Slot => ({ list: path, index })).reverse())
      .find((slot) => canMove(policy, item, slot));
    // Alt+Left is also the browser's "back", so the key is taken even where there is nowhere to go.
    return () => to && moveTo(draftKey, item, to);
  };

function remove(selection: Selection): (() => void) | undefined {
  const { draftKey, id, item, list, policy } = selection;
  const path = fromPointer(id).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  const isReaction =
    policy.kind === 'behavior' && path[0] === 'onTransitions' && [2, 3].includes(path.length);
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

function duplicate({ draftKey, item }: Selection): (() => void) | undefined {
  if (!item) return undefined;
  return () => {
    const path = change(draftKey, 'duplicate step', (draft) => duplicateItem(draft, item));
    if (path) select(draftKey, toPointer(path), 'node');
    else notify('A pipeline can hold only one step of this kind.');
  };
}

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
  canvasCommand('duplicate', 'Duplicate step', ['mod+d'], duplicate),
  canvasCommand('copy', 'Copy step', ['mod+c'], copy),
  canvasCommand('cut', 'Cut step', ['mod+x'], cut),
  canvasCommand('paste', 'Paste step', ['mod+v'], paste),
  canvasCommand('delete', 'Delete step', ['Delete', 'Backspace'], remove),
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
