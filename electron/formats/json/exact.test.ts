import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exampleTextOf } from '../../../shared/schema/compatibility';
import { sourceOf } from '../../../test-support/sources';
import { compare } from './compare';
import { compileExact } from './exact';
import { samples } from './sample';

async function messages(schema: string, payload: string): Promise<string[]> {
  const validate = await compileExact(schema, false);
  return validate(payload, JSON.parse(payload)).map(({ message }) => message);
}

const diff = (old: string, next: string) => compare(sourceOf('json', old), sourceOf('json', next), new Map());

// unevaluatedItems takes a schema off the fast path.
for (const extra of ['', ',"unevaluatedItems":true']) {
  test.each([
    [
      '"maximum":9223372036854775807',
      '9223372036854775807',
      '9223372036854775808',
      'above the maximum of 9223372036854775807',
    ],
    [
      '"minimum":-9223372036854775808',
      '-9223372036854775808',
      '-9223372036854775809',
      'below the minimum of -9223372036854775808',
    ],
    [
      '"exclusiveMaximum":1e19',
      '9999999999999999999',
      '10000000000000000001',
      'not below 10000000000000000000',
    ],
    ['"const":9007199254740993', '9.007199254740993e15', '9007199254740992', 'not 9007199254740993'],
    [
      '"enum":[1,18446744073709551615]',
      '18446744073709551615',
      '18446744073709551614',
      'not 1 or 18446744073709551615',
    ],
    ['"multipleOf":1000', '1767225600123456000', '1767225600123456001', 'not a multiple of 1000'],
    ['"maximum":90', '90', '1767225600123456789', 'above the maximum of 90'],
    ['"type":"integer","maximum":1e30', '9007199254740993.0', '9007199254740993.25', 'not an integer'],
  ])(`{%s${extra}} counts every digit`, async (rule, good, bad, reason) => {
    expect(await messages(`{${rule}${extra}}`, good)).toEqual([]);
    expect(await messages(`{${rule}${extra}}`, bad)).toEqual([`the payload is ${bad}, ${reason}`]);
  });
}

const large = fc
  .tuple(
    fc.constantFrom(10n ** 15n, 2n ** 53n, 2n ** 63n, -(2n ** 63n)),
    fc.constantFrom(0n, 2n ** 22n, -(2n ** 22n), 2n ** 24n, 2n ** 40n),
    fc.bigInt(-2n, 2n),
  )
  .map(([a, b, c]) => a + b + c);

test('verdicts agree with BigInt arithmetic', () =>
  fc.assert(
    fc.asyncProperty(large, large, fc.array(large, { maxLength: 4 }), async (low, high, items) => {
      const schema = `{"uniqueItems":true,"items":{"minimum":${low},"exclusiveMaximum":${high},"multipleOf":3}}`;
      const expected = [
        ...items.flatMap((item, at) =>
          [item < low, item >= high, item % 3n !== 0n].filter(Boolean).map(() => `[${at}] is ${item}`),
        ),
        ...(new Set(items).size < items.length ? ['the payload has the same item twice'] : []),
      ];
      expect((await messages(schema, `[${items.join()}]`)).map((text) => text.split(',')[0])).toEqual(
        expected,
      );
    }),
    { numRuns: 300 },
  ));

test('a changed bound is compatible just where it is no tighter, and else has an exact example', () =>
  fc.assert(
    fc.asyncProperty(large, large, async (old, next) => {
      const { backward } = await diff(
        `{"type":"integer","maximum":${old}}`,
        `{"type":"integer","exclusiveMaximum":${next}}`,
      );
      expect(backward.verdict).toBe(next > old ? 'compatible' : 'breaking');
      if (next > old) return;
      const example = BigInt(exampleTextOf(backward));
      expect(example <= old && example >= next).toBe(true);
    }),
    { numRuns: 100 },
  ));

test.each([
  ['{"const":1e19}', '{"const":10000000000000000001}'],
  ['{"enum":[9007199254740992,9007199254740993]}', '{"enum":[9007199254740992]}'],
  ['{"multipleOf":9007199254740993}', '{"multipleOf":2}'],
  ['{"maximum":0.10000000000000000001}', '{"maximum":0.1}'],
])('rounding does not make %s compatible with %s', async (old, next) => {
  expect((await diff(old, next)).backward.verdict).not.toBe('compatible');
});

test('a sample keeps the digits of its schema', () => {
  expect(samples(sourceOf('json', '{"const":9223372036854775807}'), 1, new Map())[0]).toBe(
    '9223372036854775807',
  );
});
