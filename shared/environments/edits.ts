import { applyEdits, findNodeAtLocation, parseTree } from 'jsonc-parser';
import { Failure } from '../failure';
import { setValue } from '../json/edit';
import { asObject, isObject, toJsonText } from '../json/value';
import { listOf, quote } from '../text/wording';
import { addDocument, type NewDraft } from '../workspace/changes';
import type { EnvironmentDraft } from '../workspace/draft';
import type { FileChange } from '../workspace/files';
import { draftsOf, type Workspace } from '../workspace/workspace';
import { declaredNames, entriesOf, isValidName } from './environment';
import { stringsOf, withValues, type Fillable } from './fill';
import { namesIn, placeholderOf } from './placeholders';

/** The edits of the table of values. */

export const addEnvironment = (workspace: Workspace, name: string): NewDraft =>
  addDocument(workspace, 'environment', name, toJsonText({ values: {} }));

/** Whether a value can be set without throwing away something that was typed. */
export const isEditable = ({ json: { value } }: EnvironmentDraft): boolean =>
  isObject(value) && (value.values === undefined || isObject(value.values));

export const declares = ({ json }: EnvironmentDraft, name: string): boolean =>
  Object.hasOwn(asObject(asObject(json.value).values), name);

function requireEditable(environment: EnvironmentDraft): void {
  if (!isEditable(environment)) throw new Failure(`Fix ${environment.key} first.`);
}

/** `undefined` removes it. */
export function setEnvironmentValue(
  environment: EnvironmentDraft,
  name: string,
  value: string | undefined,
): FileChange {
  requireEditable(environment);
  return { path: environment.key, text: setValue(environment.text, ['values', name], value) };
}

/** The policies and tests that use each name. */
export function usersByName(workspace: Workspace): Map<string, Fillable[]> {
  const users = new Map<string, Fillable[]>([...declaredNames(workspace)].map((name) => [name, []]));
  for (const draft of [...draftsOf(workspace, 'policy'), ...draftsOf(workspace, 'test')])
    for (const name of new Set(stringsOf(draft).flatMap(({ value }) => namesIn(value))))
      users.get(name)?.push(draft);
  return users;
}

/** Those whose placeholders would turn into plain text without this environment. */
export function dependentsOf(workspace: Workspace, environment: EnvironmentDraft): Fillable[] {
  const users = usersByName(workspace);
  const others = draftsOf(workspace, 'environment').filter(({ key }) => key !== environment.key);
  const own = entriesOf(environment).filter(([name]) => !others.some((other) => declares(other, name)));
  return [...new Set(own.flatMap(([name]) => users.get(name) ?? []))];
}

export function newNameFault(workspace: Workspace, name: string): string | undefined {
  if (name.trim() === '') return 'Give it a name.';
  if (!isValidName(name) || /\s/.test(name)) return 'Write it without braces or spaces.';
  return declaredNames(workspace).has(name) ? 'There is such a name already.' : undefined;
}

/** In every environment, and in every policy and test that uses it. Throws a Failure. */
export function renameName(workspace: Workspace, from: string, to: string): FileChange[] {
  const environments = draftsOf(workspace, 'environment');
  const unparsed = [...environments, ...draftsOf(workspace, 'policy'), ...draftsOf(workspace, 'test')].find(
    ({ json, text }) => json.fault && text.includes(from),
  );
  if (unparsed) throw new Failure(`Fix ${unparsed.key} first: it is not JSON, and seems to hold this name.`);
  const declarations = environments.flatMap(({ key, text }): FileChange[] => {
    const root = parseTree(text);
    const properties = (root && findNodeAtLocation(root, ['values'])?.children) ?? [];
    const edits = properties.flatMap(({ children: [name] = [] }) =>
      name?.value === from ? { offset: name.offset, length: name.length, content: JSON.stringify(to) } : [],
    );
    return edits.length > 0 ? [{ path: key, text: applyEdits(text, edits) }] : [];
  });
  const renamed = new Map([[from, placeholderOf(to)]]);
  const uses = (usersByName(workspace).get(from) ?? []).map((draft) => ({
    path: draft.key,
    text: withValues(draft, renamed),
  }));
  return [...declarations, ...uses];
}

/** Throws a Failure while it is in use, since an undeclared `{{name}}` is text, and would be published. */
export function removeName(workspace: Workspace, name: string): FileChange[] {
  const users = (usersByName(workspace).get(name) ?? []).map(({ id }) => quote(id));
  if (users.length > 0) {
    const named = users.length > 4 ? [...users.slice(0, 3), `${users.length - 3} more`] : users;
    throw new Failure(`${placeholderOf(name)} is used by ${listOf(named)}. Take it out there first.`);
  }
  return draftsOf(workspace, 'environment')
    .filter((environment) => declares(environment, name))
    .map((environment) => setEnvironmentValue(environment, name, undefined));
}
