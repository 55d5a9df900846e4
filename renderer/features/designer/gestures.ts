import { toPointer, type JsonPath } from '../../../shared/json/pointer';
import { insertItem, moveItem, type Edited, type PolicyText } from '../../../shared/policy/edits/items';
import { newStep, newValidator, type DefaultReferences } from '../../../shared/policy/edits/new-items';
import type { Slot } from '../../../shared/policy/edits/placement';
import { addReaction, type TransitionMatch } from '../../../shared/policy/edits/reactions';
import { sourceFor } from '../../../shared/policy/edits/text';
import type { PolicyFunction } from '../../../shared/policy/functions/function';
import type { Policy } from '../../../shared/policy/policy';
import { usesOf } from '../../../shared/policy/references';
import { draftsOf } from '../../../shared/workspace/workspace';
import { edit } from '../../workspace/history';
import { currentWorkspace } from '../../workspace/store';
import { select } from './store';

/** Applies the edits of shared/policy/edits to a draft, and moves the selection with them. */

export function policyTextOf(draftKey: string): PolicyText | undefined {
  const draft = currentWorkspace().drafts.get(draftKey);
  return draft?.kind === 'policy' && draft.policy ? { text: draft.text, policy: draft.policy } : undefined;
}

/** Nothing happens while the draft's text does not parse, or if the edit is not legal. */
export function change(
  draftKey: string,
  label: string,
  make: (draft: PolicyText) => Edited | undefined,
): JsonPath | undefined {
  const draft = policyTextOf(draftKey);
  const edited = draft && make(draft);
  if (edited) edit([{ path: draftKey, text: edited.text }], { label });
  return edited?.path;
}

/** The schema that the policy uses already, or is named after its topic, or is the only one. */
export function defaultReferencesFor(policy: Policy): DefaultReferences {
  const idsOf = (kind: 'schema' | 'script'): string[] =>
    draftsOf(currentWorkspace(), kind).map(({ id }) => id);
  const only = (ids: string[]): string => (ids.length === 1 ? ids.join() : '');
  const levels = policy.kind === 'data' ? policy.topicFilter.split('/') : [];
  const schemas = idsOf('schema');
  const used = usesOf(policy).find(({ kind }) => kind === 'schema')?.id;
  return {
    schemaId: used || (levels.findLast((level) => schemas.includes(level)) ?? only(schemas)),
    scriptId: only(idsOf('script')),
  };
}

/** Adds a step of that function or, without one, a validator. */
export function addNew(draftKey: string, slot: Slot, description?: PolicyFunction): void {
  const path = change(draftKey, `add ${description ? 'step' : 'validator'}`, (draft) => {
    const guesses = defaultReferencesFor(draft.policy);
    const isFirst = draft.policy.kind === 'data' && draft.policy.validators.length === 0;
    const item = description ? newStep(description, guesses) : newValidator(isFirst ? guesses.schemaId : '');
    return insertItem(draft, slot, sourceFor(draft.text, item), guesses.schemaId);
  });
  if (path) select(draftKey, toPointer(path), 'unfilled');
}

export function moveTo(draftKey: string, from: JsonPath, slot: Slot): void {
  const path = change(draftKey, 'move step', (draft) => moveItem(draft, from, slot));
  if (path) select(draftKey, toPointer(path), 'node');
}

export function reactTo(draftKey: string, occasion: TransitionMatch): void {
  const path = change(draftKey, 'add pipeline', ({ text, policy }) =>
    policy.kind === 'behavior' ? addReaction({ text, policy }, occasion) : undefined,
  );
  if (path) select(draftKey, toPointer(path), 'node');
}
