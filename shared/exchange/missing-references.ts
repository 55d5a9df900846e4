import { usesOf } from '../policy/references';
import { quote } from '../text/wording';
import { applyChanges, findDraft, type Workspace } from '../workspace/workspace';
import type { ImportPlan } from './plan-import';

/** The schemas and scripts that the imported policies use, and that the workspace would still lack. */
export function missingReferencesOf(workspace: Workspace, { outcomes, changes }: ImportPlan): string[] {
  const after = applyChanges(workspace, changes);
  const notes = outcomes.flatMap(({ path, id }) => {
    const draft = changes.length > 0 ? after.drafts.get(path) : undefined;
    const uses = draft?.kind === 'policy' && draft.policy ? usesOf(draft.policy) : [];
    return uses
      .filter((use) => use.id && !findDraft(after, use.kind, use.id))
      .map((use) => `The policy ${quote(id)} needs a ${use.kind} with the id ${quote(use.id)}.`);
  });
  return [...new Set(notes)];
}
