import { step, value as valueOf, type Browser } from '@hyperjump/browser';
import {
  addKeyword,
  getKeyword,
  getKeywordId,
  Validation,
  type SchemaDocument,
} from '@hyperjump/json-schema/experimental';
import { value as instanceValue } from '@hyperjump/json-schema/instance/experimental';
import { asObject } from '../../../../shared/json/value';
import { draftUris } from '../../../../shared/schema/json-schema/drafts';
import type { Setting } from './fast';
import { isMultipleOf } from './keywords';
import { toMatcher } from './patterns';

/** Gives hyperjump the keywords that both validators take from us. */

const idsOf = (name: string): Set<string> =>
  new Set(Object.values(draftUris).map((uri) => getKeywordId(name, uri)));

function replaceKeyword<Rule>(
  name: string,
  read: (rule: never) => Rule,
  holds: (rule: Rule, value: unknown) => boolean,
): void {
  for (const id of idsOf(name))
    addKeyword<Rule>({
      id,
      compile: (schema) => Promise.resolve(read(valueOf<never>(schema))),
      interpret: (rule, instance) => holds(rule, instanceValue(instance)),
    });
}

/** These two compile patterns, and then only call `test` on them. */
function replaceNamePatterns(): void {
  for (const id of idsOf('patternProperties'))
    addKeyword({
      ...getKeyword(id),
      async compile(schema, ast) {
        const rules = [];
        for (const pattern of Object.keys(asObject(valueOf(schema)))) {
          const subschema = (await step(pattern, schema)) as Browser<SchemaDocument>;
          rules.push([toMatcher(pattern), await Validation.compile(subschema, ast, schema)]);
        }
        return rules;
      },
    });
  for (const id of idsOf('additionalProperties'))
    addKeyword({
      ...getKeyword(id),
      async compile(schema, ast, parent) {
        const { properties, patternProperties } = asObject(valueOf(parent));
        const matchers = Object.keys(asObject(patternProperties)).map(toMatcher);
        const test = (name: string): boolean =>
          Object.hasOwn(asObject(properties), name) || matchers.some((matcher) => matcher.test(name));
        return [{ test }, await Validation.compile(schema, ast, parent)];
      },
    });
}

/** Keywords are global in hyperjump. Validation is synchronous, so each schema names its setting just before. */
export function replaceKeywords(): (setting: Setting) => void {
  let current: Setting | undefined;
  replaceKeyword(
    'multipleOf',
    Number,
    (by, value) => typeof value !== 'number' || isMultipleOf(value, by, current?.scale),
  );
  replaceKeyword('pattern', toMatcher, (matcher, value) => typeof value !== 'string' || matcher.test(value));
  replaceKeyword(
    'format',
    String,
    (name, value) => typeof value !== 'string' || (current?.validateFormat(name, value) ?? true),
  );
  replaceNamePatterns();
  return (setting) => void (current = setting);
}
