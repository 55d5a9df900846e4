import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileJsonSchema } from '../../electron/formats/json/validator/compile';
import { parseJson } from '../json/parse';
import { createSampleReader, type InferOptions } from '../capture/samples';

function infer(text: string, options?: InferOptions) {
  const reader = createSampleReader(options);
  reader.addText(text, 'samples.json');
  return reader.finish();
}

async function expectAccepted(texts: string[]) {
  const { schema } = infer(texts.join('\n'));
  expect(parseJson(JSON.stringify(schema)).fault).toBeUndefined();
  const validate = await compileJsonSchema(schema, { assertFormats: true });
  expect(texts.flatMap((text) => validate(JSON.parse(text)))).toEqual([]);
}

it('learns types, formats and what is always there', () => {
  const { schema } = infer(
    '{"t": 21.0, "n": 1, "at": "2026-01-01T00:00:00Z", "tags": []}\n\n{"t": null, "n": 2, "tags": ["a"]}',
  );
  expect(schema).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      t: { type: ['number', 'null'] },
      n: { type: 'integer' },
      at: { type: 'string', format: 'date-time' },
      tags: { type: 'array', items: { type: 'string' } },
    },
    required: ['t', 'n', 'tags'],
  });
});

it('accepts every sample that it came from', () => {
  const scalar = fc.constantFrom(
    1,
    1.5,
    null,
    true,
    '',
    '2026-02-28',
    '2026-02-30',
    '2026-01-01T23:59:60Z',
    '2026-01-01T10:00:00+01:00',
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      scalar,
      fc.array(tie('value')),
      fc.dictionary(fc.constantFrom('a', 'b', '__proto__', 'constructor', '$ref'), tie('value')),
    ),
  }));
  const sample = fc.oneof(
    fc.json(),
    value.map((each) => JSON.stringify(each)),
  );
  return fc.assert(fc.asyncProperty(fc.array(sample, { minLength: 1 }), expectAccepted));
});

it('accepts samples that are very deep or very wide', () =>
  expectAccepted([
    `${'{"a":'.repeat(250)}1${'}'.repeat(250)}`,
    JSON.stringify(
      Object.fromEntries(Array.from({ length: 1100 }, (_, at) => [`k${at}`, at % 2 ? at : 'text'])),
    ),
  ]));

it('takes the payloads of a capture, by topic', () => {
  const events = [
    { event: 'connect', clientId: 'c' },
    { topic: 'a/1', payload: '{"t": 1}' },
    { topic: 'a/2', payloadBase64: '/w==' },
    { topic: 'b', payload: '"other"' },
  ];
  expect(infer(events.map((event) => JSON.stringify(event)).join('\n'), { topic: 'a/+' })).toMatchObject({
    schema: { type: 'object', required: ['t'] },
    samples: 1,
    notes: ['Left out 1 message whose payload is not JSON.'],
  });
});

it('takes an array as one sample, unless told otherwise', () => {
  expect([infer('[1, 2]').schema.type, infer('[1, 2]', { each: true }).schema.type]).toEqual([
    'array',
    'integer',
  ]);
});

it.each([
  ['{"a": 1}\n{"a": }', 'samples.json as JSON: line 2, column 7'],
  ['{\n  "a": 1, // why\n}', 'line 2, column 11: JSON allows no comments'],
  ['', 'it is empty'],
])('names the line of a mistake in %j', (text, message) => expect(() => infer(text)).toThrow(message));

it("describes the payloads of other tools' captures, and refuses a filter elsewhere", () => {
  const nodeRed = '{"topic":"a/1","payload":{"t":21.0},"_msgid":"1"}';
  expect(infer(nodeRed).schema.properties).toEqual({ t: { type: 'number' } });
  expect(infer('a/1 {"t":1}\nb/1 {"u":1}', { topic: 'a/#' }).schema.required).toEqual(['t']);
  expect(infer('{"topic":"news","value":1}').schema.required).toEqual(['topic', 'value']);
  expect(() => infer(nodeRed, { topic: 'b' })).toThrow('No message matches');
  expect(() => infer('{"t":1}', { topic: 'b' })).toThrow('not a capture');
});
