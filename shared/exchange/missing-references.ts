import { parseJson } from '../json/parse';
import { usesOf } from '../policy/references';
import { findReferenced } from '../schema/find-referenced';
import { referencesOutOf } from '../schema/json-schema/references';
import { mainTextOf } from '../schema/source';
import { quote } from '../text/wording';
import type { SchemaDraft } from '../workspace/draft';
import { policySetOf } from '../workspace/policy-set';
import { applyChanges, findDraft, type Workspace } from '../workspace/workspace';
import type { ImportPlan } from './plan-import';

function missingDocuments({ source }: SchemaDraft, workspace: Workspace): string[] {
  const text = mainTextOf(source);
  return referencesOutOf(text.includes('"$ref"') ? parseJson(text).value : undefined)
    .filter(({ address, base }) => {
      const found = findReferenced(address, base, policySetOf(workspace).schemas);
      // A file of the same name in another folder would be taken for this one.
      return !found || (found.source === source && address.startsWith('../'));
    })
    .map(
      ({ address }) =>
        `A $ref names ${quote(address)}, which was not found. Import it too, or include its folder.`,
    );
}

/** The schemas and scripts that the imported drafts use, and that the workspace would still lack. */
export function missingReferencesOf(workspace: Workspace, { outcomes, changes }: ImportPlan): string[] {
  const after = applyChanges(workspace, changes);
  const notes = outcomes.flatMap(({ path, id }) => {
    const draft = changes.length > 0 ? after.drafts.get(path) : undefined;
    if (draft?.kind === 'schema') return missingDocuments(draft, after);
    const uses = draft?.kind === 'policy' && draft.policy ? usesOf(draft.policy) : [];
    return uses
      .filter((use) => use.id && !findDraft(after, use.kind, use.id))
      .map((use) => `The policy ${quote(id)} needs a ${use.kind} with the id ${quote(use.id)}.`);
  });
  return [...new Set(notes)];
}
