import type { CodeKeywordDefinition, KeywordCxt } from 'ajv';
import type AjvCore from 'ajv/dist/core.js';
import { _, Name } from 'ajv/dist/compile/codegen/index.js';

/**
 * ajv collects either one error or all, and a large payload can have millions. So a loop over items or properties
 * passes over the rest once it has this many. It has failed by then, and the first errors stay as they were.
 */
const maxErrorsOfLoop = 2000;

const loops = ['items', 'additionalItems', 'additionalProperties', 'patternProperties', 'propertyNames'];

/** The counter in ajv's generated code. */
const errors = new Name('errors');

function amend(ajv: AjvCore, keyword: string, prepare: (context: KeywordCxt) => void): void {
  const rule = ajv.RULES.all[keyword];
  if (typeof rule !== 'object') return;
  const { code } = rule.definition as CodeKeywordDefinition;
  rule.definition = {
    ...rule.definition,
    code(context: KeywordCxt, type?: string) {
      prepare(context);
      code(context, type);
    },
  };
}

function stopWhenFull(context: KeywordCxt): void {
  const { gen } = context;
  const before = gen.const('before', errors);
  const whileThereIsRoom =
    <Args extends unknown[], Result>(generate: (...args: Args) => Result) =>
    (...args: Args): Result => {
      gen.if(_`${errors} - ${before} < ${maxErrorsOfLoop}`);
      const result = generate(...args);
      gen.endIf();
      return result;
    };
  context.subschema = whileThereIsRoom(context.subschema.bind(context));
  // `additionalProperties: false` has no subschema.
  if (context.schema === false) context.error = whileThereIsRoom(context.error.bind(context));
}

/** No message says why an item does not fit `contains`. */
function forgetEachItem(context: KeywordCxt): void {
  const subschema = context.subschema.bind(context);
  context.subschema = (...args) => {
    const result = subschema(...args);
    context.reset();
    return result;
  };
}

export function capErrors(ajv: AjvCore): void {
  for (const keyword of loops) amend(ajv, keyword, stopWhenFull);
  amend(ajv, 'contains', forgetEachItem);
}
