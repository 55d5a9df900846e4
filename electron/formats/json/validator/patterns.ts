import { toPointer } from '../../../../shared/json/pointer';
import { asObject, type JsonObject } from '../../../../shared/json/value';
import { backtrackingAdvice, backtracks } from '../../../../shared/regex/backtracking';
import { causeOfSyntaxError, readJavaPattern } from '../../../../shared/regex/java-pattern';
import { listOf } from '../../../../shared/text/wording';
import { watched, type Matcher } from '../../../workers/watchdog';
import type { Finding } from '../../source-fault';

/** A schema's patterns are read as a broker's Java reads them. One that Java refuses is read as the specification has it. */

function inJavaScript(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u');
  } catch {
    return new RegExp(pattern);
  }
}

/** Throws a SyntaxError if the pattern is valid in neither language. */
export const toMatcher = (pattern: string): Matcher =>
  watched(pattern, readJavaPattern(pattern, 'part').regex ?? inJavaScript(pattern));

function findingsOf(pattern: string): Finding[] {
  const { fault, differences } = readJavaPattern(pattern, 'part');
  const warning = (code: string, message: string): Finding[] => [{ severity: 'warning', code, message }];
  const inJava = 'A broker reads this as a Java pattern';
  if (differences.length > 0)
    return warning('regex-dialect', `${inJava}, and Sluice may read ${listOf(differences)} differently.`);
  if (fault === undefined)
    return backtracks(pattern, 'part') ? warning('slow-pattern', backtrackingAdvice) : [];
  try {
    inJavaScript(pattern);
  } catch (error) {
    return [{ code: 'invalid-schema', message: `The pattern is not valid: ${causeOfSyntaxError(error)}.` }];
  }
  return warning(
    'regex-dialect',
    `${inJava}, and Java refuses it: ${fault}. Sluice reads it as JavaScript does.`,
  );
}

export function patternFindings({ pattern, patternProperties }: JsonObject, at: string): Finding[] {
  const placed = (text: string, ...path: string[]): Finding[] =>
    findingsOf(text).map((finding) => ({ ...finding, path: at + toPointer(path) }));
  return [
    ...(typeof pattern === 'string' ? placed(pattern, 'pattern') : []),
    ...Object.keys(asObject(patternProperties)).flatMap((key) => placed(key, 'patternProperties', key)),
  ];
}
