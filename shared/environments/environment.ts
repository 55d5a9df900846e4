import { derived } from '../derived';
import { Failure } from '../failure';
import { asObject } from '../json/value';
import { listOf, quote } from '../text/wording';
import type { EnvironmentDraft } from '../workspace/draft';
import { draftsOf, findDraft, type Workspace } from '../workspace/workspace';
import type { Values } from './placeholders';

/** What the files in environments/ declare. */

export const maxValueLength = 10_000;

export const isValidName = (name: string): boolean => /^[^{}]+$/.test(name);

/** Everything under `values`, whether or not it can be used. */
export const entriesOf = ({ json }: EnvironmentDraft): [string, unknown][] =>
  Object.entries(asObject(asObject(json.value).values));

export const valuesOf = derived(
  (environment: EnvironmentDraft): Values =>
    new Map(
      entriesOf(environment).filter(
        (entry): entry is [string, string] =>
          typeof entry[1] === 'string' && entry[1].length <= maxValueLength,
      ),
    ),
);

/** The names that any environment has. Only these are placeholders. */
export const declaredNames = derived(
  (workspace: Workspace): ReadonlySet<string> =>
    new Set(
      draftsOf(workspace, 'environment')
        .flatMap((environment) => entriesOf(environment).map(([name]) => name))
        .filter(isValidName),
    ),
);

export const environmentNames = (workspace: Workspace): string[] =>
  draftsOf(workspace, 'environment').map(({ id }) => id);

/** Throws a Failure that lists those there are. `origin` says where the name came from, if it was not typed. */
export function requireEnvironment(workspace: Workspace, name: string, origin = ''): void {
  if (findDraft(workspace, 'environment', name)) return;
  const names = environmentNames(workspace).map(quote);
  const known =
    names.length > 0
      ? `This workspace has ${listOf(names)}.`
      : 'This workspace has none: each is a file environments/<name>.json.';
  throw new Failure(`There is no environment ${quote(name)}${origin}. ${known}`);
}
