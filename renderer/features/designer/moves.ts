import { fromPointer, type JsonPath } from '../../../shared/json/pointer';
import {
  canMove,
  listsOf,
  samePath,
  slotOf,
  type ItemList,
  type Slot,
} from '../../../shared/policy/edits/placement';
import type { Policy } from '../../../shared/policy/policy';
import type { Selection } from './selection';

/** Where the selected card can go. Keys and menus both ask here. */

/** The last place in another list that takes the item. */
export const slotIn = (policy: Policy, item: JsonPath, { path, kinds }: ItemList): Slot | undefined =>
  [...kinds, '']
    .map((_, index): Slot => ({ list: path, index }))
    .findLast((slot) => canMove(policy, item, slot));

/** In the nearest list on that side that takes it. */
export function slotAcross(policy: Policy, item: JsonPath, by: 1 | -1): Slot | undefined {
  const lists = listsOf(policy);
  const at = lists.findIndex(({ path }) => samePath(path, slotOf(item).list));
  return (by === 1 ? lists.slice(at + 1) : lists.slice(0, at).reverse())
    .map((list) => slotIn(policy, item, list))
    .find(Boolean);
}

export const pathOfCard = (id: string): JsonPath =>
  fromPointer(id).map((key) => (/^\d+$/.test(key) ? Number(key) : key));

/** Set if the card is a behavior policy's transition. */
export function reactionPath({ policy, id }: Selection): JsonPath | undefined {
  const path = pathOfCard(id);
  return policy.kind === 'behavior' && path[0] === 'onTransitions' && [2, 3].includes(path.length)
    ? path
    : undefined;
}
