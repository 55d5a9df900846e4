import type { Json } from './json/value';

export type Severity = 'error' | 'warning';

/** One finding of a check. All of it is part of `sluice check --json`, so fields and codes are stable. */
export interface Problem {
  severity: Severity;
  code: string;
  /** Relative to the workspace, with forward slashes. */
  file: string;
  /** The JSON pointer of the field at fault; empty for the whole file. */
  path: string;
  message: string;
  /** Counted from 1. Given where a pointer cannot name the place, as in a syntax error. */
  line?: number;
  column?: number;
  /** A value for `path` that would settle the problem. */
  fix?: { label: string; value: Json };
}

export const isError = (problem: Problem): boolean => problem.severity === 'error';

/** Errors first, then by file. Within a file, the order stays. */
export const sortProblems = (
  problems: readonly Problem[],
  compareFiles = (a: string, b: string): number => (a < b ? -1 : Number(a > b)),
): Problem[] =>
  problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a)) || compareFiles(a.file, b.file));

/** Tracing files are never published or simulated, so their errors hold neither up. */
export const isOfTracing = ({ file }: Problem): boolean => /^tracing(\/|$)/.test(file);

/** A schema or script is compiled without a file that cannot be read, so what the compiler says of it would mislead. */
export function ofReadableSources(ofSources: readonly Problem[], unreadable: readonly Problem[]): Problem[] {
  const folderOf = ({ file }: Problem): string => /^[^/]+\/[^/]+(\/versions\/\d+)?/.exec(file)?.[0] ?? file;
  const incomplete = new Set(unreadable.filter(isError).map(folderOf));
  return ofSources.filter((problem) => !incomplete.has(folderOf(problem)));
}
