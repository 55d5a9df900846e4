import { fromPointer, isWithin, toPointer, type JsonPath } from '../../../shared/json/pointer';
import type { PolicyText } from '../../../shared/policy/edits/items';
import { canAdd, endOf, listsOf, type ItemList, type Slot } from '../../../shared/policy/edits/placement';
import { activeDraftKey, useLayout } from '../../frame/layout';
import { policyTextOf } from './gestures';
import { useDesigner } from './store';

/** What is selected in the policy in front, in terms of its document. */
export interface Selection extends PolicyText {
  draftKey: string;
  /** The card's id. */
  id: string;
  /** The list that the card is in, starts or ends. */
  list?: ItemList;
  /** Set for a step or a validator. */
  item?: JsonPath;
}

export function currentSelection(): Selection | undefined {
  const draftKey = activeDraftKey(useLayout.getState()) ?? '';
  const draft = policyTextOf(draftKey);
  const { views, selections } = useDesigner.getState();
  if (!draft || views[draftKey] === 'json') return undefined;
  const id = selections[draftKey] ?? '';
  const lists = listsOf(draft.policy);
  const list = lists.find(({ path }) => isWithin(id, toPointer(path.slice(0, -1))));
  const keys = fromPointer(id);
  const index = Number(keys.at(-1));
  const isItem = list && keys.length === list.path.length + 1 && index < list.kinds.length;
  return {
    ...draft,
    draftKey,
    id,
    list: list ?? (draft.policy.kind === 'data' ? lists[0] : undefined),
    item: isItem ? [...list.path, index] : undefined,
  };
}

/** The gap after or before the selected card, but never one after a terminal step. */
export function slotBeside({ id, list }: Selection, side: 'after' | 'before' = 'after'): Slot | undefined {
  if (!list) return undefined;
  const position = isWithin(id, toPointer(list.path)) ? (fromPointer(id)[list.path.length] ?? Infinity) : -1;
  const index = Math.max(0, Number(position) + (side === 'after' ? 1 : 0));
  return { list: list.path, index: Math.min(index, endOf(list.kinds)) };
}

/** The legal gap nearest to the selection, in its own list if there is one, and otherwise in the last list that has one. */
export function slotFor(selection: Selection, kind: string): Slot | undefined {
  const legalIn = ({ path, kinds }: ItemList): Slot[] =>
    [...kinds, '']
      .map((_, index) => ({ list: path, index }))
      .filter((slot) => canAdd(selection.policy, slot, kind));
  const wanted = slotBeside(selection)?.index ?? 0;
  const near =
    selection.list &&
    legalIn(selection.list).sort((a, b) => Math.abs(a.index - wanted) - Math.abs(b.index - wanted));
  return near?.[0] ?? listsOf(selection.policy).flatMap(legalIn).at(-1);
}
