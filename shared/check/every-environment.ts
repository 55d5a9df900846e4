import { derived } from '../derived';
import { environmentNames } from '../environments/environment';
import { inEnvironment } from '../environments/fill';
import type { Problem } from '../problem';
import { listOf, quote } from '../text/wording';
import type { Workspace } from '../workspace/workspace';
import { checkWorkspace } from './workspace';

/** The checks with each environment's values. A problem comes once, and names its environments unless all have it. */
export const checkEveryEnvironment = derived((workspace: Workspace): Problem[] => {
  const names = [...new Set(environmentNames(workspace))];
  if (names.length === 0) return checkWorkspace(workspace);
  const found = new Map<string, { problem: Problem; environments: Set<string> }>();
  for (const name of names)
    for (const problem of checkWorkspace(inEnvironment(workspace, name))) {
      const key = JSON.stringify([problem.file, problem.path, problem.line, problem.code, problem.message]);
      const entry = found.get(key) ?? { problem, environments: new Set() };
      found.set(key, entry);
      entry.environments.add(name);
    }
  return Array.from(found.values(), ({ problem, environments }) =>
    environments.size === names.length || problem.code === 'missing-value'
      ? problem
      : {
          ...problem,
          message: `With the values of ${listOf([...environments].map(quote))}: ${problem.message}`,
        },
  );
});
