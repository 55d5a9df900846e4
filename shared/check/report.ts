import { toPointer, type JsonPath } from '../json/pointer';
import type { Json } from '../json/value';
import type { Problem } from '../problem';
import { nearest } from '../text/nearest';
import { shorten } from '../text/wording';
import { severities, type CheckCode } from './codes';

/** A problem before it is known which file it is in. */
export type Finding = Omit<Problem, 'file'>;

export type Report = (code: CheckCode, path: JsonPath, message: string, fix?: Problem['fix']) => void;

/** Runs checks, and returns what they reported. */
export function collect(check: (report: Report) => void): Finding[] {
  const findings: Finding[] = [];
  check((code, path, message, fix) => {
    findings.push({ severity: severities[code], code, path: toPointer(path), message, ...(fix && { fix }) });
  });
  return findings;
}

export const inFile = (file: string, findings: readonly Finding[]): Problem[] =>
  findings.map(({ severity, code, ...rest }) => ({ severity, code, file, ...rest }));

export const useInstead = (value: Json): Problem['fix'] => ({
  label: `Use ${shorten(JSON.stringify(value), 40)}`,
  value,
});

/** For a word that is not among the known ones: the end of the message, and the fix, if it looks like a slip. */
export function suggest(typed: string, known: Iterable<string>): [hint: string, fix?: Problem['fix']] {
  const meant = nearest(typed, known);
  return meant === undefined ? [''] : [` Did you mean "${meant}"?`, useInstead(meant)];
}
