import { derived } from '../derived';
import { readDraft, type Draft, type PolicyDraft, type TestDraft } from '../workspace/draft';
import { draftsOf, findDraft, type Workspace } from '../workspace/workspace';
import { declaredNames, valuesOf } from './environment';
import { fillText, namesIn, stringsWithBraces, type JsonString, type Values } from './placeholders';

/** Puts an environment's values into policies and tests. */

export type Fillable = PolicyDraft | TestDraft;

export const stringsOf = derived(({ text, json }: Fillable): JsonString[] =>
  json.fault ? [] : stringsWithBraces(text),
);

const namesOf = derived((draft: Fillable): string[] => [
  ...new Set(stringsOf(draft).flatMap(({ value }) => namesIn(value))),
]);

/** Only the strings that change are written anew, so lines keep their numbers. */
export function withValues(draft: Fillable, values: Values): string {
  let [text, done] = ['', 0];
  for (const { value, offset, length } of stringsOf(draft)) {
    const filled = fillText(value, values);
    if (filled === value) continue;
    text += draft.text.slice(done, offset) + JSON.stringify(filled);
    done = offset + length;
  }
  return text + draft.text.slice(done);
}

/** By environment. A draft keeps its identity while the values that it uses do, and so all derived from it. */
const lastFilled = derived<Fillable, Map<string | undefined, { used: string; draft: Draft }>>(
  () => new Map(),
);

function fillDraft(
  written: Fillable,
  environment: string | undefined,
  values: Values,
  declared: ReadonlySet<string>,
): Draft {
  const names = namesOf(written).filter((name) => declared.has(name));
  if (names.length === 0) return written;
  const used = JSON.stringify(names.map((name) => [name, values.get(name)]));
  const last = lastFilled(written).get(environment);
  if (last?.used === used) return last.draft;

  const { kind, key } = written;
  const text = withValues(written, values);
  const missing = stringsOf(written).flatMap(({ value, path }) =>
    [...new Set(namesIn(value))]
      .filter((name) => declared.has(name) && !values.has(name))
      .map((name) => ({ name, path, environment })),
  );
  const draft = { ...readDraft(kind, key, { [key]: text }), ...(missing.length > 0 && { missing }) };
  lastFilled(written).set(environment, { used, draft });
  return draft;
}

export const valuesIn = (workspace: Workspace, environment: string | undefined): Values => {
  const draft = environment === undefined ? undefined : findDraft(workspace, 'environment', environment);
  return draft ? valuesOf(draft) : new Map();
};

/** The workspace as its files have it, with the placeholders. */
export const asWritten = (workspace: Workspace): Workspace => workspace.filled?.written ?? workspace;

const byEnvironment = derived<Workspace, Map<string | undefined, Workspace>>(() => new Map());

/**
 * The workspace with this environment's values in place of the declared `{{names}}`. It never fails: a name
 * without a value stays, and is listed in its draft's `missing`, as is every name if there is no such
 * environment. A workspace without environments comes back as it is.
 */
export function inEnvironment(workspace: Workspace, environment: string | undefined): Workspace {
  const written = asWritten(workspace);
  if (draftsOf(written, 'environment').length === 0) return written;
  const known = byEnvironment(written).get(environment);
  if (known) return known;
  const [values, declared] = [valuesIn(written, environment), declaredNames(written)];
  const drafts = new Map(written.drafts);
  for (const draft of [...draftsOf(written, 'policy'), ...draftsOf(written, 'test')])
    drafts.set(draft.key, fillDraft(draft, environment, values, declared));
  const filled = { manifest: written.manifest, drafts, filled: { environment, written } };
  byEnvironment(written).set(environment, filled);
  return filled;
}
