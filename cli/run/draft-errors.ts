import type { WorkspaceStore } from '../../electron/workspace/store';
import { checkWorkspace } from '../../shared/check/workspace';
import { isError, isOfTracing } from '../../shared/problem';
import { countOf } from '../../shared/text/wording';
import { printAside } from '../output';
import { describeProblem } from '../problems';

/** A policy with one of these cannot be read, or applies to nothing. */
const unreadableCodes = [
  'not-json',
  'missing-field',
  'wrong-type',
  'invalid-topic-filter',
  'invalid-client-regex',
];

/**
 * A draft with errors may run otherwise than meant, which a result alone would not show. If one may be left out,
 * the result is still printed, but the exit status is 1.
 */
export function reportDraftErrors(store: WorkspaceStore): void {
  const unreadable = store.unreadable();
  const errors = [...unreadable, ...checkWorkspace(store.current())].filter(
    (problem) => isError(problem) && !isOfTracing(problem) && !problem.file.startsWith('tests/'),
  );
  for (const error of errors.slice(0, 3)) printAside(describeProblem(error));
  if (errors.length > 3)
    printAside(`There are ${countOf(errors.length - 3, 'more error')}: see "sluice check".`);
  if (errors.some((error) => unreadable.includes(error) || unreadableCodes.includes(error.code)))
    process.exitCode = 1;
}
