import { Failure } from '../failure';
import { setValue } from '../json/edit';
import { describeFault, parseJson } from '../json/parse';
import { isObject, toJsonText } from '../json/value';
import { metaFile } from '../schema/source';
import { keyFor, remove, type NewDraft } from './changes';
import type { Draft } from './draft';
import type { FileChange } from './files';
import { usagesOf } from './usage';
import { applyChanges, draftsOf, textOfFile, type Workspace } from './workspace';

/** A draft under another id. All but the id stays as it was typed. */

function withId(path: string, text: string | undefined, id: string): string {
  if (text === undefined) return toJsonText({ id });
  const { value, fault } = parseJson(text);
  if (!isObject(value))
    throw new Failure(`Fix ${path} first: ${fault ? describeFault(fault) : 'it is not a JSON object'}.`);
  return setValue(text, ['id'], id);
}

function filesUnder(draft: Draft, key: string, id: string): FileChange[] {
  const holders =
    'source' in draft
      ? [draft, ...draft.frozen].map(({ source }) => `${source.folder}/${metaFile}`)
      : draft.kind === 'tracing' || draft.kind === 'environment'
        ? []
        : [draft.key];
  const files = { ...draft.files };
  for (const path of holders) files[path] = withId(path, files[path], id);
  return Object.entries(files).map(([path, text]) => ({ path: key + path.slice(draft.key.length), text }));
}

/** Moves the draft to the file name of its new id, and updates all that name it. Throws a Failure. */
export function rename(workspace: Workspace, draft: Draft, id: string): NewDraft {
  const updated = new Map<string, string>();
  for (const { file, path, renamed } of usagesOf(workspace, draft)) {
    const text = updated.get(file) ?? textOfFile(workspace, file);
    if (renamed && text !== undefined) updated.set(file, setValue(text, path, renamed(id)));
  }
  const references = [...updated].map(([path, text]) => ({ path, text }));
  const wanted = keyFor(applyChanges(workspace, remove(draft)), draft.kind, id);
  // Where file names ignore case, writing Gps and then deleting gps would leave nothing.
  const key = wanted.toLowerCase() === draft.key.toLowerCase() ? draft.key : wanted;
  // A schema may refer to itself.
  const own = applyChanges(workspace, references).drafts.get(draft.key) ?? draft;
  return { key, changes: [...references, ...remove(draft), ...filesUnder(own, key, id)] };
}

/** A copy that starts its own history: frozen versions stay with the original. Throws a Failure. */
export function duplicate(workspace: Workspace, draft: Draft, id: string): NewDraft {
  const key = keyFor(workspace, draft.kind, id);
  const changes = filesUnder(draft, key, id).filter(({ path }) => !path.startsWith(`${key}/versions/`));
  return { key, changes };
}

/** Drafts that seem to name this one but do not parse, so that a rename cannot reach into them. */
export const unparsedReferrers = (workspace: Workspace, { id, key }: Draft): Draft[] =>
  [...draftsOf(workspace, 'policy'), ...draftsOf(workspace, 'test')].filter(
    (other) => other.key !== key && other.json.fault && other.text.includes(id),
  );
