import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Json } from '../../../../shared/json/value';
import { sourceOf } from '../../../../test-support/sources';
import { compileJsonSchema } from '../validator/compile';
import { compare } from './index';

const diff = (old: unknown, next: unknown) =>
  compare(sourceOf('json', old), sourceOf('json', next), new Map());
const accepts = async (schema: unknown) => {
  const validate = await compileJsonSchema(schema as Json);
  return (value: unknown) => validate(value as Json).length === 0;
};

const [string, integer, number] = [{ type: 'string' }, { type: 'integer' }, { type: 'number' }];
const object = (properties: object, rest = {}) => ({ type: 'object', properties, ...rest });
const closed = { additionalProperties: false };
const list = (leaf: object) => ({
  $ref: '#/$defs/node',
  $defs: { node: object({ value: leaf, next: { $ref: '#/$defs/node' } }) },
});
const tagged = (tag: string, value: object) =>
  object({ tag: { const: tag }, value }, { required: ['tag', 'value'] });
const draft4 = { $schema: 'http://json-schema.org/draft-04/schema#' };

describe('a schema that takes more', () => {
  it.each<[string, object, object]>([
    ['integer to number', integer, number],
    ['one more type', string, { type: ['string', 'null'] }],
    ['no longer required', object({ a: string }, { required: ['a'] }), object({ a: string })],
    ['opened', object({ a: string }, closed), object({ a: string })],
    [
      'a property added to a closed object',
      object({ a: string }, closed),
      object({ a: string, b: number }, closed),
    ],
    ['a property dropped from an open object', object({ a: string, b: number }), object({ a: string })],
    ['an enum value added', { enum: ['a', 'b'] }, { enum: ['a', 'b', 'c'] }],
    ['const to enum', { const: 1 }, { enum: [1, 2] }],
    ['enum to its type', { enum: ['a', 'b'] }, string],
    ['a higher maximum', { ...number, maximum: 90 }, { ...number, maximum: 90.5 }],
    ['an inclusive bound', { ...number, exclusiveMinimum: 0 }, { ...number, minimum: 0 }],
    [
      'a bound in draft 4',
      { ...draft4, ...number, minimum: 0, exclusiveMinimum: true },
      { ...number, minimum: 0 },
    ],
    ['a finer step', { ...number, multipleOf: 0.1 }, { ...number, multipleOf: 0.01 }],
    ['a longer string', { ...string, maxLength: 3 }, { ...string, maxLength: 4 }],
    ['a pattern dropped', { ...string, pattern: '^[a-z]+$' }, string],
    ['wider items', { type: 'array', items: integer }, { type: 'array', items: number }],
    ['fewer items', { type: 'array', minItems: 2 }, { type: 'array', minItems: 1 }],
    ['repeats allowed', { type: 'array', uniqueItems: true }, { type: 'array' }],
    [
      'a wider tuple',
      { type: 'array', prefixItems: [string, integer] },
      { type: 'array', prefixItems: [string, number] },
    ],
    [
      'deep inside',
      object({ a: object({ b: object({ c: integer }) }) }),
      object({ a: object({ b: object({ c: number }) }) }),
    ],
    ['behind a recursive $ref', list(integer), list(number)],
    ['one more alternative', { anyOf: [string, integer] }, { anyOf: [string, integer, { type: 'null' }] }],
    [
      'one more tagged branch',
      { oneOf: [tagged('a', string)] },
      { oneOf: [tagged('a', string), tagged('b', number)] },
    ],
    ['a part of allOf dropped', { allOf: [number, { minimum: 1 }] }, { allOf: [number] }],
    ['a property named __proto__', object({ ['__proto__']: integer }), object({ ['__proto__']: number })],
  ])('%s is backward compatible, and breaks forward with an example', async (_, narrow, wide) => {
    const { backward, forward } = await diff(narrow, wide);
    expect([backward.verdict, forward.verdict]).toEqual(['compatible', 'breaking']);
    expect((await accepts(wide))(forward.example)).toBe(true);
    expect((await accepts(narrow))(forward.example)).toBe(false);
  });
});

it('says in plain words what breaks', async () => {
  const { backward } = await diff(
    object({ speed: { ...number, maximum: 300 } }),
    object({ speed: { ...number, maximum: 200 } }),
  );
  expect(backward.reasons).toEqual([
    'The new version refuses a payload where speed is 300, above the maximum of 200.',
  ]);
});

it('finds an example 60 levels down', async () => {
  const nested = (leaf: object) =>
    Array.from({ length: 60 }).reduce((a) => object({ a }, { required: ['a'] }), leaf);
  expect((await diff(nested(number), nested(integer))).backward.verdict).toBe('breaking');
});

it('takes changed annotations as no change', async () => {
  const same = { verdict: 'compatible', reasons: [] };
  expect(await diff({ ...number, title: 'a' }, { ...number, 'x-precision': 1 })).toEqual({
    backward: same,
    forward: same,
  });
});

it('says unknown where it can neither prove nor show', async () => {
  const { backward } = await diff({ ...string, pattern: '^[ab]$' }, { ...string, pattern: '^(a|b)$' });
  expect(backward).toEqual({ verdict: 'unknown', reasons: [expect.stringContaining('could not prove')] });
});

const names = fc.constantFrom('a', 'b', 'c');
const small = fc.integer({ min: 0, max: 3 });
const scalars = fc.constantFrom(
  null,
  true,
  false,
  -1,
  0,
  0.5,
  1,
  1.5,
  2,
  3,
  4,
  6,
  '',
  'a',
  'b',
  'ab',
  'abc',
  '1',
  'bbbb',
);
const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalars,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), tie('value'), { noNullPrototype: true }),
  ),
}));
const types = fc.constantFrom('object', 'array', 'string', 'integer', 'number', 'boolean', 'null');

function keywords(depth: number): fc.Arbitrary<object> {
  const inner = fc.oneof(
    { weight: 6, arbitrary: depth > 0 ? schemas(depth - 1) : fc.record({ type: types }) },
    fc.boolean(),
  );
  const some = fc.array(inner, { minLength: 1, maxLength: 2 });
  const child = fc.oneof({ weight: 8, arbitrary: inner }, fc.constant({ $ref: '#' }));
  const byName = {
    type: fc.uniqueArray(types, { minLength: 1, maxLength: 3 }),
    enum: fc.uniqueArray(scalars, { minLength: 1, maxLength: 3 }),
    const: values,
    ...Object.fromEntries(
      [
        'minimum',
        'maximum',
        'exclusiveMinimum',
        'exclusiveMaximum',
        'minLength',
        'maxLength',
        'minItems',
        'maxItems',
        'minProperties',
        'maxProperties',
      ].map((name) => [name, small]),
    ),
    multipleOf: fc.constantFrom(0.5, 1, 2, 3),
    pattern: fc.constantFrom('^a', 'b$', '^[0-9]+$'),
    uniqueItems: fc.boolean(),
    required: fc.uniqueArray(names),
    dependentRequired: fc.dictionary(names, fc.uniqueArray(names)),
    properties: fc.dictionary(names, child),
    patternProperties: fc.dictionary(fc.constantFrom('^a', '[bd]'), inner),
    ...Object.fromEntries(['items', 'additionalProperties'].map((name) => [name, child])),
    ...Object.fromEntries(
      ['contains', 'not', 'propertyNames', 'unevaluatedProperties'].map((name) => [name, inner]),
    ),
    ...Object.fromEntries(['prefixItems', 'allOf', 'anyOf', 'oneOf'].map((name) => [name, some])),
  };
  return fc.oneof(
    ...Object.entries(byName).map(([name, value]) => fc.record({ [name]: value as fc.Arbitrary<unknown> })),
    fc.record({ if: inner, then: inner, else: inner }),
  );
}
const schemas = (depth: number): fc.Arbitrary<object> =>
  fc.array(keywords(depth), { minLength: 1, maxLength: 3 }).map((parts) => Object.assign({}, ...parts));

it('never says compatible against a generated payload, or breaking without a true example', async () => {
  const payloads = fc.sample(values, 1500);
  const tally = { compatible: 0, breaking: 0, unknown: 0 };
  await fc.assert(
    fc.asyncProperty(schemas(1), keywords(1), keywords(1), async (common, before, after) => {
      const pair = [
        { ...common, ...before },
        { ...common, ...after },
      ];
      const { backward, forward } = await diff(pair[0], pair[1]);
      const [old, next] = [await accepts(pair[0]), await accepts(pair[1])];
      for (const [{ verdict, example }, writer, reader] of [
        [backward, old, next],
        [forward, next, old],
      ] as const) {
        const isLost = (payload: unknown) => writer(payload) && !reader(payload);
        tally[verdict]++;
        if (verdict === 'compatible') expect(payloads.filter(isLost).slice(0, 1)).toEqual([]);
        if (verdict === 'breaking') expect(isLost(example)).toBe(true);
      }
    }),
    { numRuns: Number(process.env.SLUICE_RUNS ?? 80) },
  );
  // A checker that always said "unknown" would pass the above.
  expect(tally.unknown).toBeLessThan(tally.compatible / 2);
  expect(tally.unknown).toBeLessThan(tally.breaking / 5);
}, 600_000);
