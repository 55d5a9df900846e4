import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { dataPolicy, jsonSchema } from '../../../../test-support/drafts';
import { simulate } from '../../../../test-support/simulate';
import { compileJsonSchema } from './compile';

const inside = (rule: object) => ({ properties: { x: rule } });
// unevaluatedItems changes nothing for these values, but takes a schema off the fast path.
const paths = { fast: {}, conformant: { unevaluatedItems: true } };

for (const [name, extra] of Object.entries(paths)) {
  test.each([
    [
      { properties: { latitude: { maximum: 90 } } },
      { latitude: 120 },
      '/latitude',
      'latitude is 120, above the maximum of 90',
    ],
    [{ required: ['unit'] }, {}, '/unit', 'unit is missing'],
    [{ additionalProperties: false }, { 'a/b': 1 }, '/a~1b', '"a/b" is not allowed'],
    [inside({ items: { type: 'integer' } }), { x: [1, 'two'] }, '/x/1', 'x[1] is "two", not an integer'],
    [inside({ enum: ['C', 'F'] }), { x: 'K' }, '/x', 'x is "K", not "C" or "F"'],
    [inside({ minItems: 2 }), { x: [1] }, '/x', 'x has 1 item, fewer than the minimum of 2'],
    [inside({ multipleOf: 0.01 }), { x: 0.071 }, '/x', 'x is 0.071, not a multiple of 0.01'],
    [{ type: 'object' }, 5, '', 'the payload is 5, not an object'],
  ])(`the ${name} validator explains %j`, async (schema, value, pointer, message) => {
    expect((await compileJsonSchema({ ...schema, ...extra }))(value)).toMatchObject([{ pointer, message }]);
  });

  test.each([
    [{ pattern: '^\\p{L}+\\-\\d$' }, 'Größe-4', 'p{L}-4'],
    [{ pattern: '(?i)\\Aon\\z' }, 'On', 'Aonz'],
    [{ pattern: '^\\p{Letter}$' }, 'é', '1'],
    [{ patternProperties: { '^\\p{Upper}\\_$': true }, additionalProperties: false }, { K_: 1 }, { k_: 1 }],
    [
      { uniqueItems: true },
      [1, '1', [1], '[1]', { a: 1 }, { a: '1' }],
      [{ a: 1, b: [] }, 0, { b: [], a: 1 }],
    ],
    [{ contains: { const: 1 }, maxContains: 1 }, [0, 1, 0], [1, 0, 1]],
    [{ required: ['a', 'a'], title: 7, properties: { b: { required: true } } }, { a: 1 }, { b: 1 }],
  ])(`the ${name} validator reads %j`, async (schema, good, bad) => {
    const validate = await compileJsonSchema({ ...schema, ...extra });
    expect([validate(good).length, validate(bad).length]).toEqual([0, 1]);
  });

  test(`the ${name} validator gives the first of very many errors, and misses no late one`, async () => {
    const list = { items: { type: 'string' } };
    const validate = await compileJsonSchema({
      properties: {
        list,
        some: { contains: { const: 4999 } },
        either: { anyOf: [list, { items: { minimum: 0 } }] },
      },
      additionalProperties: false,
      ...extra,
    });
    const many = Array.from({ length: 5000 }, (_, index) => index);
    const pointers = (value) => validate(value).map(({ pointer }) => pointer);
    expect(pointers({ list: many })).toEqual(many.slice(0, 20).map((index) => `/list/${index}`));
    expect(pointers({ ...many })).toEqual(many.slice(0, 20).map((index) => `/${index}`));
    expect(pointers({ some: many })).toEqual([]);
    expect(pointers({ either: many })).toEqual([]);
    expect(pointers({ either: [...many, -1] })).toEqual(['/either']);
  });

  test(`the ${name} validator takes every price as a multiple of 0.01`, async () => {
    const validate = await compileJsonSchema({ multipleOf: 0.01, ...extra });
    const prices = Array.from({ length: 3000 }, (_, cents) => Number((cents / 100).toFixed(2)));
    expect(prices.filter((price) => validate(price).length > 0)).toEqual([]);
  });

  test(`the ${name} validator keeps apart two schemas with one $id`, async () => {
    const [text, number] = await Promise.all(
      ['string', 'number'].map((type) => compileJsonSchema({ $id: 'https://example.com/s', type, ...extra })),
    );
    expect([text('a'), number('a'), text(1), number(1)].map(({ length }) => length)).toEqual([0, 1, 1, 0]);
  });
}

test('schemas with the same local names do not share definitions', async () => {
  const [text, number] = await Promise.all(
    ['string', 'number'].map((type) =>
      compileJsonSchema({ items: { $ref: '#/$defs/item' }, $defs: { item: { type } } }),
    ),
  );
  expect([text(['a']), number(['a'])].map(({ length }) => length)).toEqual([0, 1]);
});

test('a $ref is never fetched', async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`${++requests}`)).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const address = `http://127.0.0.1:${server.address().port}/s.json`;
  await expect(compileJsonSchema({ $ref: address })).rejects.toThrow(address);
  expect(requests).toBe(0);
});

test('references that lead in a circle cannot hang a run', async () => {
  const schema = { if: { minLength: 9 }, then: { $ref: '#' } };
  const [bad, good] = await simulate(jsonSchema('s', schema), dataPolicy('p', 't', { schema: 's' })).all(
    { topic: 't', payload: `"${'a'.repeat(60)}!"` },
    { topic: 't', payload: '"a"' },
  );
  expect(bad.violations).toMatchObject([{ message: expect.stringContaining('circle') }]);
  expect(good.policies).toEqual([{ id: 'p', valid: true }]);
});

test('a schema that runs out of time leaves the message undecided, and names the pattern', async () => {
  const drafts = [jsonSchema('s', { pattern: '^(a+)+$' }), dataPolicy('p', 't', { schema: 's' })];
  const [slow, next] = await simulate(...drafts).all(
    { topic: 't', payload: `"${'a'.repeat(60)}!"` },
    { topic: 't', payload: '"a"' },
  );
  expect(slow).toMatchObject({
    outcome: 'undecided',
    reason: 'the schema "s" ran past its time limit, as the pattern "^(a+)+$" backtracks',
    policies: [{ id: 'p', valid: null }],
    published: [],
  });
  expect(JSON.stringify(slow)).not.toMatch(/invalid|violations/);
  expect(next).toMatchObject({ outcome: 'delivered', policies: [{ id: 'p', valid: true }] });
});

test.each([
  ['', 'the payload is empty'],
  ['\uFEFF{}', 'byte-order mark'],
  ['{"a":1,}', 'line 1, column 7'],
  ['['.repeat(100_000), 'nested more than 256'],
])('a payload that is not JSON is invalid (%#)', async (payload, cause) => {
  const { violations } = await simulate(jsonSchema('s', {}), dataPolicy('p', 't', { schema: 's' })).publish(
    't',
    payload,
  );
  expect(violations[0].message).toContain(cause);
});
