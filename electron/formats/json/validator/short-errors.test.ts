import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toKeywordErrors } from './fast';
import { shortenErrors } from './short-errors';

const options = { strict: false, logger: false, allErrors: true, verbose: true, messages: false };
const name = fc.constantFrom('a', 'b', 'x/y~', '");throw 1;//', '*/ ${a} \\', '\u2028');
const names = fc.uniqueArray(name, { maxLength: 3 });
const scalar = fc.constantFrom(null, true, 0, 1.5, 3, '', 'a', 'abc');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(name, tie('value'), { noNullPrototype: true }),
  ),
}));

const schemas = (keywordsOfDraft) =>
  fc.letrec((tie) => {
    const [one, several] = [tie('schema'), fc.array(tie('schema'), { minLength: 1, maxLength: 2 })];
    const count = fc.nat(2);
    const keywords = Object.entries({
      type: fc.constantFrom('object', 'array', 'string', 'integer', ['number', 'null']),
      enum: fc.uniqueArray(scalar, { minLength: 1 }),
      const: scalar,
      required: names,
      pattern: fc.constant('^a$'),
      uniqueItems: fc.boolean(),
      properties: fc.dictionary(name, one, { maxKeys: 3, noNullPrototype: true }),
      patternProperties: fc.record({ '^a': one }, { noNullPrototype: true }),
      $ref: fc.constantFrom('#/$defs/flat', '#/$defs/deep'),
      ...Object.fromEntries([
        ...['maximum', 'minLength', 'maxItems', 'minProperties'].map((keyword) => [keyword, count]),
        ...['anyOf', 'oneOf', 'allOf'].map((keyword) => [keyword, several]),
        ...['not', 'if', 'then', 'else', 'items', 'contains', 'additionalProperties', 'propertyNames'].map(
          (keyword) => [keyword, one],
        ),
      ]),
      ...keywordsOfDraft(several),
    }).map(([keyword, rule]) => fc.tuple(fc.constant(keyword), rule));
    const object = fc.array(fc.oneof(...keywords), { minLength: 1, maxLength: 4 }).map(Object.fromEntries);
    return { schema: fc.oneof({ maxDepth: 3 }, fc.boolean(), { arbitrary: object, weight: 6 }) };
  }).schema;

const $defs = { flat: { type: 'string' }, deep: { type: 'array', items: { $ref: '#/$defs/deep' } } };
const needs = fc.dictionary(name, names, { maxKeys: 2 });

test.each([
  ['7', Ajv, (several) => ({ dependencies: needs, items: several, additionalItems: fc.constant(false) })],
  ['2020-12', Ajv2020, (several) => ({ dependentRequired: needs, prefixItems: several })],
])('in draft %s, the errors are those of an ajv that is left alone', (_, Class, keywordsOfDraft) => {
  const [plain, short] = [new Class(options), new Class(options)];
  shortenErrors(short);
  // As in Sluice: ajv's tracking for it throws on some schemas.
  for (const ajv of [plain, short]) ajv.opts.unevaluated = false;
  const keywords = new Set();
  fc.assert(
    fc.property(schemas(keywordsOfDraft), fc.array(value, { minLength: 10 }), (root, values) => {
      const [expected, actual] = [plain, short].map((ajv) => {
        const validate = ajv.compile(typeof root === 'boolean' ? root : { ...root, $defs });
        return values.map((each) => (validate(each) ? [] : toKeywordErrors(validate.errors)));
      });
      expect(actual).toEqual(expected);
      for (const { keyword } of actual.flat()) keywords.add(keyword);
    }),
    { numRuns: 500 },
  );
  expect(keywords.size).toBeGreaterThan(15);
});

test('the code is half as long, and that of other instances is untouched', () => {
  const schema = { properties: { a: { type: 'number', minimum: 0, maximum: 9 } }, required: ['a'] };
  const [plain, short] = [new Ajv({ ...options, messages: true }), new Ajv(options)];
  shortenErrors(short);
  const [long, brief] = [plain.compile(schema), short.compile(schema)];
  expect(String(brief).length).toBeLessThan(String(long).length / 2);
  expect([long({}), long.errors[0].message]).toEqual([false, "must have required property 'a'"]);
});
