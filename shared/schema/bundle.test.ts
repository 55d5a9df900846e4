import { expect, it } from 'vitest';
import { compileJsonSchema } from '../../electron/formats/json/validator/compile';
import { sourceOf } from '../../test-support/sources';
import { bundleSchema, bundleText } from './bundle';

const libraryOf = (schemas: Record<string, unknown[]>) =>
  new Map(
    Object.entries(schemas).map(([id, versions]) => [
      id,
      versions.map((each, at) => ({ number: at + 1, source: sourceOf('json', each) })),
    ]),
  );

const library = libraryOf({
  unit: [
    { enum: ['C'] },
    { $id: 'https://example.com/unit', $ref: '#/$defs/name', $defs: { name: { enum: ['F'] } } },
  ],
  big: ['{"maximum": 12345678901234567890}'],
  tuple: [{ $schema: 'http://json-schema.org/draft-07/schema#', items: [{ type: 'string' }] }],
});

it.each([
  ['unit', 'F'],
  ['unit@1', 'C'],
  ['unit.json', 'F'],
  ['../unit/schema.json', 'F'],
  ['https://example.com/unit', 'F'],
  ['unit#/$defs/name', 'F'],
])('makes the reference %s part of the schema', async ($ref, accepted) => {
  const validate = await compileJsonSchema(
    bundleSchema(sourceOf('json', { properties: { u: { $ref } } }), library),
  );
  expect(['C', 'F'].filter((u) => validate({ u }).length === 0)).toEqual([accepted]);
});

it('ends where two schemas refer to each other', async () => {
  const [a, b] = [
    { type: 'object', properties: { b: { $ref: 'b' } } },
    { type: 'array', items: { $ref: 'a' } },
  ];
  const validate = await compileJsonSchema(bundleSchema(sourceOf('json', a), libraryOf({ a: [a], b: [b] })));
  expect([validate({ b: [{ b: [] }] }).length, validate({ b: [{ b: 1 }] }).length]).toEqual([0, 1]);
});

it('keeps the digits of long numbers, and the text of a schema that stands alone', () => {
  expect(bundleText(sourceOf('json', { $ref: 'big' }), library)).toContain('12345678901234567890');
  expect(bundleText(sourceOf('json', '{ "x-precision":1.0 }'), library)).toBe('{ "x-precision":1.0 }');
});

it('refuses a part that would mean something else under its own draft', () => {
  expect(() => bundleText(sourceOf('json', { $ref: 'tuple' }), library)).toThrow(
    '"items" there would change its meaning',
  );
});
