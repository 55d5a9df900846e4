import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asObject } from '../../shared/json/value';
import { gpsPolicy } from '../../test-support/gps';
import { configsIn } from './maps/configs';
import { SchemaFeed } from './maps/schema-feed';
import { refusalOf } from './refusal';

const answer = { status: 400, headers: {}, text: '' };

test.each([
  [
    { errors: [{ title: 'Referenced schema does not exist', detail: "No schema with id 'gps'." }] },
    '/validation/validators/0/arguments/schemas/0/schemaId',
  ],
  [{ errors: [{ title: 'Topic filter does not match' }] }, '/matching/topicFilter'],
  [
    { title: 'Invalid', childErrors: [{ detail: 'Twice', paths: ['$.onFailure.pipeline[1].id', '$.id'] }] },
    '/onFailure/pipeline/1/id',
  ],
  [{ title: 'Invalid', errors: [{ detail: 'Missing', parameter: 'id' }] }, '/id'],
  [{ status: 'Unknown format' }, ''],
])('the refusal %j is about %j', (body, path) => {
  expect(refusalOf(answer, body, gpsPolicy(), String).details.faults).toMatchObject([{ path }]);
});

test("a config keeps its long numbers' digits", () => {
  const text = '{"data":[{"schema":{"maximum":9007199254740993}}]}';
  expect(configsIn({ ...answer, status: 200, text, json: JSON.parse(text) })).toEqual([
    '{"schema":{"maximum":9007199254740993}}',
  ]);
});

test('no answer of a broker, however odd, makes its reader throw', () => {
  const key = fc.constantFrom(
    'errors',
    'childErrors',
    'title',
    'detail',
    'path',
    'data',
    'schema',
    'format',
    'labels',
    'uuid',
    'uniqueId',
    'deleted',
    '__proto__',
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.jsonValue({ maxDepth: 0 }),
      fc.constantFrom('json', 'avro', 'protobuf', '$.a[0]'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value')),
    ),
  }));
  fc.assert(
    fc.property(fc.dictionary(key, value), (odd) => {
      const text = JSON.stringify(odd);
      const json = JSON.parse(text);
      expect(refusalOf(answer, asObject(json), json, String).message).toMatch(/^The broker answered 400: /);
      const feed = new SchemaFeed();
      for (const config of [text, ...configsIn({ ...answer, status: 200, text, json })])
        feed.take('$schema/a', config);
      expect(feed.configs().size).toBeLessThan(2);
    }),
    { numRuns: 1000 },
  );
});
