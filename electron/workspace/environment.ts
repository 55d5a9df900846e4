import { checkEnvironmentDraft, missingValuesIn } from '../../shared/check/environments';
import { inEnvironment } from '../../shared/environments/fill';
import { Failure } from '../../shared/failure';
import { isError } from '../../shared/problem';
import type { TestDraft } from '../../shared/workspace/draft';
import { draftFolders } from '../../shared/workspace/files';
import { draftsOf } from '../../shared/workspace/workspace';
import type { WorkspaceStore } from './store';

/** The same store, whose `current` has an environment's values put in. What is written to it goes in as it is. */
export const storeIn = (store: WorkspaceStore, environment: string | undefined): WorkspaceStore => ({
  ...store,
  current: () => inEnvironment(store.current(), environment),
});

/**
 * Throws a Failure if a policy, or one of `tests`, would be used with a raw `{{name}}`. Any broken environment
 * counts, since nobody can tell which names it declares.
 */
export function requireValues(store: WorkspaceStore, tests: readonly TestDraft[] = []): void {
  const workspace = store.current();
  const [first, ...rest] = [
    ...store
      .unreadable()
      .filter((problem) => isError(problem) && problem.file.split('/')[0] === draftFolders.environment),
    ...draftsOf(workspace, 'environment').flatMap(checkEnvironmentDraft).filter(isError),
    ...[...draftsOf(workspace, 'policy'), ...tests].flatMap((draft) =>
      draft.missing ? missingValuesIn(workspace, draft) : [],
    ),
  ];
  if (!first) return;
  const more = rest.length > 0 ? ` (and ${rest.length} more)` : '';
  const place = first.line === undefined ? first.path : `line ${first.line}`;
  throw new Failure(`In ${first.file}${place && ` at ${place}`}${more}: ${first.message}`, 'refused');
}
