import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blankSchema } from '../../shared/schema/blank';
import { formats, type FormatName } from '../../shared/schema/formats';
import { emptyWorkspace } from '../../shared/workspace/workspace';
import { sourceOf } from '../../test-support/sources';
import { checkSample, sampleFor } from '../schemas/samples';
import { checkSource } from '../simulation/check-sources';
import { ignoreDiagnostics } from '../simulation/try-events';
import { compileSchema } from './runtime';

const limited = { type: 'object', required: ['t'], properties: { t: { maximum: 50 } } };
const record = {
  type: 'record',
  name: 'R',
  fields: [
    { name: 'at', type: 'long' },
    { name: 'unit', type: ['null', { type: 'enum', name: 'Unit', symbols: ['C', 'F'] }], default: null },
    { name: 'more', type: { type: 'array', items: 'R' }, default: [] },
  ],
};
const schemas = {
  json: sourceOf('json', limited),
  protobuf: sourceOf('protobuf', 'syntax = "proto3"; message R { int32 step_count = 1; }'),
  avro: sourceOf('avro', record),
  cbor: sourceOf('cbor', limited),
  messagepack: sourceOf('messagepack', limited),
  csv: sourceOf('csv', { headerValues: 'id, t', interpretNumericStrings: true }),
  xml: sourceOf('xml', { rootEntry: 'r' }),
  native: sourceOf('native', { type: 'INT16' }),
  raw: sourceOf('raw', {}),
};
type Notation = 'text' | 'json' | 'hex';
const check = (format: FormatName, notation: Notation, text: string) =>
  checkSample(schemas[format], { notation, text }, emptyWorkspace);

it.each<[FormatName, string, string]>([
  ['protobuf', '08 96 01', '{"stepCount":150}'],
  ['avro', '02 02 02 00', '{"at":1,"unit":"F","more":[]}'],
  ['avro', 'fe ff ff ff ff ff ff ff ff 01 00 00', '{"at":"9223372036854775807","unit":null,"more":[]}'],
  ['cbor', 'a1 61 74 15', '{"t":21}'],
  ['messagepack', '81 a1 74 15', '{"t":21}'],
  ['csv', '61 2c 32 31', '{"id":"a","t":21}'],
  ['native', 'fe ff', '-2'],
])('%s reads %s as %s, and writes it back', async (format, hex, json) => {
  expect(await check(format, 'hex', hex)).toEqual({ findings: [], counterpart: json });
  expect((await check(format, 'json', json)).counterpart).toMatch(new RegExp(`bytes: ${hex}$`));
});

it.each<[FormatName, Notation, string, string, object]>([
  ['json', 'text', '{"t": 51}', 't is 51, above the maximum of 50.', { path: '/t' }],
  ['json', 'text', '{\n"t": 1,}', 'no comma before }', { line: 2 }],
  ['protobuf', 'json', '{\n"stepCount": "many"}', 'step_count', { line: 2 }],
  ['protobuf', 'json', '{\n\n"other": 1}', '"other" is unknown', { line: 3 }],
  [
    'avro',
    'json',
    '{"at": 1, "more": [{"at": 2, "unit": "K"}]}',
    'more[0].unit is "K", not null or Unit.',
    { path: '/more/0/unit' },
  ],
  ['avro', 'json', '{}', 'at is missing.', { path: '/at' }],
  ['avro', 'hex', '02 00 00 00', 'not an Avro R: trailing data', {}],
  ['cbor', 'json', '{"t": 51}', 'above the maximum', { path: '/t' }],
  ['cbor', 'hex', 'a1 61', 'not CBOR', {}],
  ['messagepack', 'hex', '81 a1 74 33', 'above the maximum', {}],
  ['messagepack', 'hex', 'dd 7f ff ff ff', 'not MessagePack', {}],
  ['csv', 'text', 'a,1\r\n"b,c",2\r\nd', 'line 3 has 1 value, not 2', { line: 3 }],
  ['xml', 'text', '<r>\n<a></r>', 'mismatch', { line: 2 }],
  ['xml', 'text', '<s/>', 'its root is "s"', { line: 1 }],
  ['native', 'hex', '01', 'it has 1 byte, not 2', {}],
  ['native', 'json', '40000', 'does not fit the type INT16', {}],
  ['raw', 'hex', 'f', 'two hex digits', {}],
])('%s refuses the %s %j, and says where', async (format, notation, text, message, place) => {
  expect((await check(format, notation, text)).findings).toMatchObject([
    { severity: 'error', message: expect.stringContaining(message), ...place },
  ]);
});

it('holds XML to its DTD only if it is validating', async () => {
  const sample = { notation: 'text', text: '<!DOCTYPE r [<!ELEMENT r EMPTY>]><r>x</r>' } as const;
  const faults = async (validating: boolean) =>
    (await checkSample(sourceOf('xml', { validating }), sample, emptyWorkspace)).findings.length;
  expect([await faults(false), await faults(true)]).toEqual([0, 1]);
});

it.each([
  ['avro', { type: 'record', name: 'R', fields: [{ name: 'a', type: 'nope' }] }, 'nope'],
  ['avro', 'null', 'not an Avro schema'],
  ['native', { type: 'int32' }, '"type" must be STRING'],
  ['csv', {}, '"headerValues" is missing'],
  ['cbor', { type: 'numbr' }, 'numbr'],
])('reports a wrong %s schema', async (format, content, message) => {
  expect(await checkSource('schema', sourceOf(format, content), new Map())).toMatchObject([
    { severity: 'error', message: expect.stringContaining(message) },
  ]);
});

describe.each(Object.keys(formats) as FormatName[])('%s', (format) => {
  it('starts as a schema with no problems, and makes samples', async () => {
    const blank = { folder: '', ...blankSchema(format, '1st-try') };
    expect(await checkSource('schema', blank, new Map())).toEqual([]);
    for (const source of [blank, schemas[format]])
      expect(await sampleFor(source, 1, emptyWorkspace)).not.toBe('');
  });

  it('validates any bytes without throwing', async () => {
    const schema = await compileSchema(schemas[format], new Map());
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 24 }), (bytes) =>
        Array.isArray(schema.validate(bytes, ignoreDiagnostics)),
      ),
      { numRuns: 500 },
    );
  });
});
