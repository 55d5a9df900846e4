import { derived } from '../derived';
import type { JsonPath } from '../json/pointer';
import { isObject, type Json } from '../json/value';
import { allTriggers, triggers } from '../policy/events';
import type { Policy } from '../policy/policy';
import { listOf, quote } from '../text/wording';
import { suggest, useInstead, type Report } from './report';

/** Whether a policy has the fields of a REST body, each of the right type. The other checks take it from there. */

/** `free` is an object with any fields. A name that ends in ? is optional. */
type Shape = 'text' | 'free' | [Shape] | { [field: string]: Shape };

const step: Record<string, Shape> = { id: 'text', functionId: 'text', arguments: 'free' };
step['onBranch?'] = [{ branchId: 'text', pipeline: [step] }];
const schemaUse: Shape = { schemaId: 'text', version: 'text' };
const common: Shape = { id: 'text', 'createdAt?': 'text', 'lastUpdatedAt?': 'text' };

const shapes: Record<Policy['kind'], Shape> = {
  data: {
    ...common,
    matching: { topicFilter: 'text' },
    'validation?': {
      'validators?': [{ type: 'text', arguments: { strategy: 'text', schemas: [schemaUse] } }],
    },
    'onSuccess?': { 'pipeline?': [step] },
    'onFailure?': { 'pipeline?': [step] },
  },
  behavior: {
    ...common,
    matching: { clientIdRegex: 'text' },
    behavior: { id: 'text', 'arguments?': 'free' },
    'deserialization?': { 'publish?': { 'schema?': schemaUse }, 'will?': { 'schema?': schemaUse } },
    'onTransitions?': [
      {
        fromState: 'text',
        toState: 'text',
        ...Object.fromEntries(
          allTriggers.map((trigger) => [`${triggers[trigger].key}?`, { pipeline: [step] }]),
        ),
      },
    ],
  },
};

const defaults: Record<string, Json> = {
  version: 'latest',
  strategy: 'ALL_OF',
  type: 'schema',
  pipeline: [],
};

const fieldsOf = derived(
  (shape: Record<string, Shape>) =>
    new Map(
      Object.entries(shape).map(([field, inner]) => [
        field.replace('?', ''),
        { inner, isRequired: !field.endsWith('?') },
      ]),
    ),
);

function checkFields(
  value: Record<string, Json | undefined>,
  shape: Record<string, Shape>,
  path: JsonPath,
  report: Report,
): void {
  const fields = fieldsOf(shape);
  for (const [name, { inner, isRequired }] of fields) {
    const found = value[name] ?? undefined;
    if (found !== undefined) checkValue(found, inner, [...path, name], report);
    else if (isRequired) {
      const fill = inner === 'free' ? {} : defaults[name];
      report(
        'missing-field',
        [...path, name],
        `"${name}" is missing.`,
        fill === undefined ? undefined : useInstead(fill),
      );
    }
  }
  for (const name of Object.keys(value)) {
    if (fields.has(name)) continue;
    const names = [...fields.keys()];
    const [hint] = suggest(name, names);
    if ('fromState' in shape && isObject(value[name])) {
      report(
        'unknown-event',
        [...path, name],
        `${quote(name)} is not an event.${hint || ` Use ${listOf(names.slice(2), 'or')}.`}`,
      );
    } else if (hint)
      report(
        'unknown-field',
        [...path, name],
        `${quote(name)} is not a field here, so it does nothing.${hint}`,
      );
  }
}

function checkValue(value: Json, shape: Shape, path: JsonPath, report: Report): void {
  const last = path.at(-1);
  const wrong = (type: string, fix?: Json): void =>
    report(
      'wrong-type',
      path,
      `${typeof last === 'string' ? `"${last}"` : 'This item'} must be ${type}.`,
      fix === undefined ? undefined : useInstead(fix),
    );
  if (shape === 'text') {
    if (typeof value !== 'string')
      wrong('text, in quotes', typeof value === 'number' ? String(value) : undefined);
  } else if (Array.isArray(shape)) {
    if (Array.isArray(value))
      value.forEach((item, index) => checkValue(item, shape[0], [...path, index], report));
    else wrong('an array');
  } else if (!isObject(value)) wrong('an object');
  else if (shape !== 'free') checkFields(value, shape, path, report);
}

export const checkShape = (policy: Policy, report: Report): void =>
  checkValue(policy.document, shapes[policy.kind], [], report);
