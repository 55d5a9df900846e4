import { asObject, type Json } from '../../../../shared/json/value';
import { draftOf } from '../../../../shared/schema/json-schema/drafts';
import type { NumberScale } from '../../../../shared/schema/json-schema/number-scale';
import { hasReferences, toFragment } from '../../../../shared/schema/json-schema/references';
import { guarded } from '../../../workers/watchdog';
import { compileJsonSchema, type JsonValidator } from '../validator/compile';
import type { Rule } from './rule';

/** Whether the real validator gives this answer for a rule and a value. */
export type ValidateRule = (rule: Rule, value: Json, answer: 'accepts' | 'refuses') => boolean;

const address = 'https://sluice.invalid/compared';
const maxRounds = 12;
const milliseconds = 4000;

function compileRule(
  { origin: { document, path, schema } }: Rule,
  assertFormats: boolean,
  scale: NumberScale,
): Promise<JsonValidator> {
  const options = { assertFormats, scale, draft: draftOf(document) };
  if (path.length === 0 || !hasReferences(schema)) return compileJsonSchema(schema, options);
  const resources = new Map([[address, asObject(document)]]);
  return compileJsonSchema({ $ref: `${address}#${toFragment(path)}` }, { ...options, resources });
}

/**
 * Lets synchronous work ask the validator about any subschema. Compiling takes time and is asynchronous, so
 * only the subschemas asked about are compiled: the work gets the answer it hopes for, and is run again once
 * they are ready. Only the result of a run without such guesses counts.
 */
export function createRuleValidator(
  assertsFormats: (rule: Rule) => boolean,
  scale: NumberScale,
): <T>(work: (validateRule: ValidateRule) => T) => Promise<T> {
  const validators = new Map<Rule, JsonValidator | undefined>();
  return async <T>(work: (validateRule: ValidateRule) => T): Promise<T> => {
    for (let round = 1; ; round++) {
      const wanted = new Set<Rule>();
      const validateRule: ValidateRule = (rule, value, answer) => {
        const validate = validators.get(rule);
        if (validate) return (validate(value).length === 0) === (answer === 'accepts');
        if (validators.has(rule) || round === maxRounds) return false;
        wanted.add(rule);
        return true;
      };
      const result = guarded(() => work(validateRule), milliseconds);
      if (wanted.size === 0) return result;
      for (const rule of wanted)
        validators.set(rule, await compileRule(rule, assertsFormats(rule), scale).catch(() => undefined));
    }
  };
}
