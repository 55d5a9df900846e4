import { keyOf, kindOfPolicy } from '../../../shared/broker/broker-state';
import { activeDraftKey, useLayout } from '../../frame/layout';
import { filledWorkspace } from '../../workspace/store';
import { resolveConflict, showContents } from './open-views';
import { usePublish } from './store';

/** The drafts that are in conflict, by draft key. */
export const conflicting = (): string[] =>
  Object.entries(usePublish.getState().states).flatMap(([key, state]) => (state === 'conflict' ? key : []));

/** What a broker knows a draft by. */
export function itemKeyOf(draftKey = ''): string | undefined {
  const draft = filledWorkspace().drafts.get(draftKey);
  if (draft?.kind === 'schema' || draft?.kind === 'script') return keyOf(draft);
  return draft?.kind === 'policy' && draft.policy
    ? keyOf({ kind: kindOfPolicy(draft.policy), id: draft.id })
    : undefined;
}

/** Opens the conflict of the draft in front, or the only one, or else lists them. */
export function resolveNext(): void {
  const all = conflicting();
  const front = activeDraftKey(useLayout.getState()) ?? '';
  const key = itemKeyOf(all.includes(front) ? front : all.length === 1 ? all[0] : undefined);
  if (key) resolveConflict(key);
  else showContents({ state: 'conflict' });
}
