import { derived } from '../derived';
import {
  declaredNames,
  entriesOf,
  environmentNames,
  isValidName,
  maxValueLength,
} from '../environments/environment';
import { asWritten, stringsOf, type Fillable } from '../environments/fill';
import { namesIn, placeholderOf } from '../environments/placeholders';
import { duplicateKeys } from '../json/duplicate-keys';
import { toPointer } from '../json/pointer';
import { isObject } from '../json/value';
import type { Problem } from '../problem';
import { nearest } from '../text/nearest';
import { listOf, quote, shorten } from '../text/wording';
import type { EnvironmentDraft } from '../workspace/draft';
import { draftsOf, type Workspace } from '../workspace/workspace';
import { collect, inFile, useInstead, type Report } from './report';
import { syntaxProblem } from './syntax';

/** The checks of environment files, and of the `{{names}}` that they fill. */

const example = '{"values": {"site": "stg"}}';
/** Each fix holds its whole string, so a draft full of slips must not get one for each. */
const maxNearMisses = 20;

function checkValue(name: string, value: unknown, report: Report): void {
  const path = ['values', name];
  if (!isValidName(name))
    report('invalid-id', path, `${quote(name)} cannot be a name: write it without braces, and not empty.`);
  else if (typeof value !== 'string') {
    const fix = typeof value === 'object' ? undefined : useInstead(JSON.stringify(value));
    report('wrong-type', path, `The value of ${quote(name)} must be text, in double quotes.`, fix);
  } else if (value.length > maxValueLength)
    report('over-limit', path, `The value of ${quote(name)} is longer than 10,000 characters.`);
}

export const checkEnvironmentDraft = derived((draft: EnvironmentDraft): Problem[] => {
  const { key, text, json } = draft;
  if (json.fault) return [syntaxProblem(key, json.fault)];
  const findings = collect((report) => {
    if (!isObject(json.value))
      report('wrong-type', [], `An environment must be an object, as in ${example}.`);
    else if (json.value.values === undefined)
      report('missing-field', ['values'], `An environment needs "values", as in ${example}.`);
    else if (!isObject(json.value.values))
      report('wrong-type', ['values'], `"values" must be an object, as in ${example}.`);
    for (const [name, value] of entriesOf(draft)) checkValue(name, value, report);
    for (const path of duplicateKeys(text, json.value).slice(0, 20))
      report(
        'duplicate-key',
        path,
        `${quote(String(path.at(-1)))} is here twice, and only the last counts. Remove one.`,
      );
  });
  return inFile(key, findings);
});

/** A test without a value cannot run, but is no reason to hold back a publish. */
export function missingValuesIn(workspace: Workspace, { kind, key, id, missing = [] }: Fillable): Problem[] {
  const findings = collect((report) => {
    for (const { name, path, environment } of missing) {
      const cause =
        environment === undefined
          ? `and no environment is chosen. Choose ${listOf(environmentNames(workspace).map(quote), 'or')}, with --env or in the status bar`
          : `which has no value in the environment ${quote(environment)}`;
      report(
        'missing-value',
        path,
        `The ${kind} ${quote(id)} uses ${placeholderOf(shorten(name))}, ${cause}.`,
      );
    }
  });
  return inFile(key, findings).map((problem) =>
    kind === 'test' ? { ...problem, severity: 'warning' } : problem,
  );
}

function nearMissesIn(written: Fillable, declared: ReadonlySet<string>): Problem[] {
  const strays = stringsOf(written).flatMap((string) =>
    [...new Set(namesIn(string.value))]
      .filter((name) => !declared.has(name))
      .map((name) => ({ ...string, name })),
  );
  const findings = collect((report) => {
    for (const { name, value, path } of strays.slice(0, maxNearMisses)) {
      const similar = nearest(name.trim(), declared);
      if (similar === undefined) continue;
      const [typed, meant] = [placeholderOf(name), placeholderOf(similar)];
      report(
        'undeclared-name',
        path,
        `No environment declares ${shorten(typed)}, so it stays as it is. Did you mean ${shorten(meant)}?`,
        path.at(-1) === value ? undefined : { label: `Use ${meant}`, value: value.split(typed).join(meant) },
      );
    }
  });
  return inFile(written.key, findings);
}

/** The problems of a workspace whose values were put in, given those `found` in the drafts as they came out. */
export function withPlaceholderProblems(workspace: Workspace, found: Problem[]): Problem[] {
  if (!workspace.filled) return found;
  const written = asWritten(workspace);
  const fillable = (of: Workspace): Fillable[] => [...draftsOf(of, 'policy'), ...draftsOf(of, 'test')];
  const missing = fillable(workspace).flatMap((draft) =>
    draft.missing ? missingValuesIn(written, draft) : [],
  );
  const placeOf = ({ file, path }: Pick<Problem, 'file' | 'path'>): string => `${file}\n${path}`;
  const unfilled = new Set(missing.map(placeOf));
  const declared = declaredNames(written);
  const withBraces = fillable(written).filter((draft) => stringsOf(draft).length > 0);
  const withNames = new Set(
    withBraces.flatMap((draft) =>
      stringsOf(draft)
        .filter(({ value }) => namesIn(value).some((name) => declared.has(name)))
        .map(({ path }) => placeOf({ file: draft.key, path: toPointer(path) })),
    ),
  );
  return [
    ...missing,
    ...found
      .filter((problem) => !unfilled.has(placeOf(problem)))
      // A fix is made of the filled text, and would put one environment's value in the place of the name.
      .map((problem) =>
        problem.fix && withNames.has(placeOf(problem)) ? { ...problem, fix: undefined } : problem,
      ),
    ...withBraces.flatMap((draft) => nearMissesIn(draft, declared)),
  ];
}
