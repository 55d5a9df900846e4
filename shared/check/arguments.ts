import type { JsonPath } from '../json/pointer';
import type { Json, JsonObject } from '../json/value';
import type { ArgumentDescription } from '../policy/functions/function';
import type { PolicyKind } from '../policy/policy';
import { listOf, quote } from '../text/wording';
import { suggest, useInstead, type Report } from './report';
import { checkVariables } from './variables';

/** What the value must be, if it is not; and what was probably meant. */
function faultOf(
  { type, choices = [], minimum = -Infinity }: ArgumentDescription,
  value: Json,
): [string, Json?] | undefined {
  if (type === 'integer') {
    if (typeof value === 'string' && /^-?\d{1,15}$/.test(value))
      return ['a number, without quotes', Number(value)];
    if (typeof value !== 'number' || !Number.isInteger(value)) return ['a whole number'];
    return value < minimum ? [`${minimum} or more`] : undefined;
  }
  if (type === 'boolean') {
    return typeof value === 'boolean'
      ? undefined
      : ['true or false', value === 'true' || value === 'false' ? value === 'true' : undefined];
  }
  if (typeof value !== 'string')
    return ['text, in quotes', typeof value === 'object' ? undefined : String(value)];
  if (type !== 'choice' || choices.includes(value)) return undefined;
  return [
    listOf(choices, 'or'),
    choices.find((choice) => value.toUpperCase().startsWith(choice)) ?? suggest(value, choices)[1]?.value,
  ];
}

/** The arguments of a function or a behavior model. `owner` names it in messages. */
export function checkArguments(
  given: JsonObject,
  described: readonly ArgumentDescription[],
  { owner, kind, path }: { owner: string; kind: PolicyKind; path: JsonPath },
  report: Report,
): void {
  for (const description of described) {
    const { name, type, required, initial, isAssumed } = description;
    const [value, at] = [given[name] ?? undefined, [...path, name]];
    // A blank schema or version is left to the check of references.
    if (value === undefined || (value === '' && (type === 'text' || type === 'choice'))) {
      if (isAssumed && initial !== undefined)
        report(
          'assumed-argument',
          at,
          `${owner} has no "${name}". Sluice takes ${JSON.stringify(initial)}, but a broker may not.`,
          useInstead(initial),
        );
      else if (required)
        report(
          'missing-argument',
          at,
          `${owner} needs "${name}".`,
          initial ? useInstead(initial) : undefined,
        );
      continue;
    }
    const [must, meant] = faultOf(description, value) ?? [];
    if (must)
      report(
        'invalid-argument',
        at,
        `"${name}" must be ${must}.`,
        meant === undefined ? undefined : useInstead(meant),
      );
    else if (type === 'template') checkVariables(value as string, kind, at, report);
    else if (type === 'text' && (value as string).includes('${'))
      report('variable-near-miss', at, `Variables are not filled in in "${name}".`);
  }
  const names = described.map(({ name }) => name);
  for (const name of Object.keys(given).filter((each) => !names.includes(each))) {
    report(
      'unknown-argument',
      [...path, name],
      `${owner} has no argument ${quote(name)}.${suggest(name, names)[0]}`,
    );
  }
}
