import { checkAll } from '../../electron/runtime/check';
import { asWritten } from '../../shared/environments/fill';
import { isError } from '../../shared/problem';
import { workspaceWithValues } from '../environment';
import type { CommonOptions } from '../options';
import { print, printJson } from '../output';
import { describeProblem, problemTotals, withPositions } from '../problems';
import { withRuntime, workspaceOf } from '../workspace';

export async function check(options: CommonOptions & { strict?: boolean }): Promise<void> {
  const store = options.env ? workspaceWithValues(options) : workspaceOf(options);
  const problems = withPositions(
    asWritten(store.current()),
    await withRuntime((runtime) => checkAll(store, runtime)),
  );
  if (options.json) printJson({ problems });
  else for (const line of [...problems.map(describeProblem), problemTotals(problems)]) print(line);
  if (problems.some((problem) => options.strict || isError(problem))) process.exitCode = 1;
}
