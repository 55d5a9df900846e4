import fc from 'fast-check';
import { expect, it } from 'vitest';
import { outlineOfAvro } from './formats/avro/outline';
import { outlineOfJsonSchema } from './formats/json/outline';
import type { OutlineRow } from './outline';
import { scanProto } from './formats/protobuf/scan';

const lines = (rows: OutlineRow[]) =>
  rows.map(({ depth, name, type, required }) => `${' '.repeat(depth)}${name}${required ? '!' : ''}: ${type}`);

it('lists the fields of a JSON Schema through arrays and references, and a recursive one once', () => {
  const rows = outlineOfJsonSchema({
    required: ['lat'],
    properties: {
      lat: { type: 'number', minimum: -90, maximum: 90 },
      parts: { type: 'array', items: { $ref: '#/$defs/part' } },
    },
    $defs: {
      part: { type: 'object', properties: { unit: { enum: ['C', 'F'] }, next: { $ref: '#/$defs/part' } } },
    },
  });
  expect(lines(rows)).toEqual([
    'lat!: number, -90 to 90',
    'parts: array',
    ' unit: "C" | "F"',
    ' next: object',
  ]);
  expect(rows[2]?.place).toEqual({ path: '/$defs/part/properties/unit' });
});

it('lists the fields of an Avro record', () => {
  const inner = { type: 'record', name: 'I', fields: [{ name: 'n', type: 'int' }] };
  const rows = outlineOfAvro({
    type: 'record',
    fields: [{ name: 'i', type: ['null', inner], default: null }],
  });
  expect(lines(rows)).toEqual(['i: null | I', ' n!: int']);
});

it('finds imports and messages in .proto text, but not in comments or strings', () => {
  const scan = scanProto(
    'import public "a.proto"; // import "b.proto";\nmessage A { option (x) = "message B {"; oneof o {} message C {} }',
  );
  expect([scan.imports, scan.messages.map(({ name }) => name)]).toEqual([['a.proto'], ['A', 'A.C']]);
});

it('reads any text or JSON without throwing', () => {
  const tokens = fc.array(
    fc.constantFrom('message', 'import', 'A', '{', '}', ';', '"', "'", '/*', '*/', '//', '\n', '\\'),
  );
  fc.assert(
    fc.property(tokens, fc.json(), (words, json) => {
      for (const { name, offset } of scanProto(words.join(' ')).messages)
        expect(name).toContain(words.join(' ')[offset]);
      const value = JSON.parse(json);
      expect(outlineOfJsonSchema({ properties: { a: value } })[0]?.name).toBe('a');
      expect(outlineOfAvro({ fields: [{ name: 'a', type: value }] })[0]?.name).toBe('a');
    }),
  );
});

it('lists a name that is required but declared nowhere, unless only one alternative asks for it', () => {
  const rows = outlineOfJsonSchema({
    required: ['serial', 'unit'],
    properties: { place: { type: 'object', required: ['hall'] } },
    allOf: [{ properties: { unit: { type: 'string' } } }],
    oneOf: [{ required: ['celsius'] }, { required: ['kelvin'] }],
  });
  expect(lines(rows)).toEqual([
    'place: object',
    ' hall!: not declared',
    'unit!: string',
    'serial!: not declared',
  ]);
  expect(rows[3]?.place).toEqual({ path: '/required/0' });
});
