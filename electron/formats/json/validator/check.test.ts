import { expect, test } from 'vitest';
import { checkJsonSchema } from './check';

const $schema = 'http://json-schema.org/draft-04/schema#';

test.each([
  [{ $schema, items: { required: [] } }, 'warning nonstandard-schema /items/required'],
  [{ $schema, dependencies: { a: [] } }, 'warning nonstandard-schema /dependencies/a'],
  [{ $schema, enum: [1, 1] }, 'warning nonstandard-schema /enum'],
  [{ $schema, exclusiveMinimum: true }, 'warning nonstandard-schema /exclusiveMinimum'],
  [{ properties: { a: { required: true } } }, 'warning nonstandard-schema /properties/a/required'],
  [{ $ref: '#n', $defs: { n: { $id: '#n' } } }, 'warning nonstandard-schema /$defs/n/$id'],
  [{ examples: { a: 1 }, unevaluatedItems: true }, 'warning nonstandard-schema /examples'],
  [{ $schema: 'https://json-schema.org/schema' }, 'warning nonstandard-schema /$schema'],
  [
    { $schema: 'http://json-schema.org/draft-7/schema#', items: [] },
    'error invalid-schema /items',
    'warning nonstandard-schema /$schema',
  ],
  [{ $schema: 'http://json-schema.org/draft-03/schema#' }, 'error invalid-schema /$schema'],
  [{ required: 'a' }, 'error invalid-schema /required'],
  [{ pattern: '(' }, 'error invalid-schema /pattern'],
  [{ pattern: '\\p{InGreek}' }, 'warning regex-dialect /pattern'],
  [{ pattern: '^{id}$' }, 'warning regex-dialect /pattern'],
  [{ patternProperties: { '^(x+)+$': true } }, 'warning slow-pattern /patternProperties/^(x+)+$'],
  [{ pattern: '(?i)\\A\\p{Alnum}++\\z', properties: { title: {}, required: {} } }],
])('%j', async (schema, ...expected) => {
  const findings = await checkJsonSchema(schema);
  expect(findings.map(({ severity = 'error', code, path }) => `${severity} ${code} ${path}`)).toEqual(
    expected,
  );
});
