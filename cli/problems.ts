import { locatorFor } from '../shared/json/locate';
import { isError, type Problem } from '../shared/problem';
import { positionAt } from '../shared/text/position';
import { countOf } from '../shared/text/wording';
import { textOfFile, type Workspace } from '../shared/workspace/workspace';

/** Finding a line costs the length of the file, so a file with very many problems gets lines for its first. */
const maxLocated = 200;

/** Gives each problem that has a pointer its line and column too, for editors and CI logs. */
export function withPositions(workspace: Workspace, problems: readonly Problem[]): Problem[] {
  const files = new Map<string, { locate: ReturnType<typeof locatorFor>; located: number }>();
  return problems.map((problem) => {
    const text = textOfFile(workspace, problem.file);
    if (problem.line !== undefined || problem.path === '' || text === undefined) return problem;
    const file = files.get(problem.file) ?? { locate: locatorFor(text), located: 0 };
    files.set(problem.file, file);
    return file.located++ < maxLocated
      ? { ...problem, ...positionAt(text, file.locate(problem.path).offset) }
      : problem;
  });
}

export function describeProblem({ severity, code, file, path, message, line, column }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return `${place}: ${severity}: ${message} [${code}${path && ` at ${path}`}]`;
}

export function problemTotals(problems: readonly Problem[]): string {
  const errors = problems.filter(isError).length;
  return problems.length === 0
    ? 'No problems.'
    : `${countOf(errors, 'error')}, ${countOf(problems.length - errors, 'warning')}.`;
}
