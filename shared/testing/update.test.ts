import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mismatchesOf, updateTest } from './update';

const traceOf = ({ payloads = [], ...more }) => ({
  outcome: 'delivered',
  reason: null,
  policies: [],
  published: payloads.map((payload) => ({ topic: 'a', payload, qos: 0, retain: false, userProperties: [] })),
  logs: [],
  counts: [],
  assumptions: [],
  warnings: [],
  ...more,
});
const textOf = (expected) => JSON.stringify({ id: 't', steps: [{ event: {}, expect: expected }] }, null, 2);
const updated = (expected, trace) =>
  JSON.parse(updateTest(textOf(expected), [traceOf(trace)], [])).steps[0].expect;

test('an update expects nothing that the test left open', () => {
  const logs = ['one', 'two'].map((message) => ({ level: 'WARN', message }));
  expect(
    updated({ published: [{ topic: 'b' }], logs: [{ level: 'INFO' }] }, { payloads: ['1'], logs }),
  ).toEqual({
    published: [{ topic: 'a' }],
    logs: [{ level: 'WARN' }, { level: 'WARN' }],
  });
});

test('what already holds stays as it was typed', () => {
  const text = '{"steps": [{"note": 1.50, "expect": {"logs": [ ], "outcome": "dropped"}}]}';
  expect(updateTest(text, [traceOf({})], [])).toBe(text.replace('dropped', 'delivered'));
});

test('a payload is compared as before, unless it no longer can be', () => {
  const payloads = ['{"a": 2}', 'plain', new Uint8Array([255]), '1e999'];
  expect(updated({ published: [{ json: { a: 1 } }] }, { payloads }).published).toEqual([
    { json: { a: 2 } },
    { payload: 'plain' },
    { payloadBase64: '/w==' },
    { payload: '1e999' },
  ]);
});

test('a long integer keeps its digits', () => {
  const text = updateTest(
    textOf({ published: [{ json: 1 }] }),
    [traceOf({ payloads: ['9007199254740993'] })],
    [],
  );
  expect(text).toContain('"json": 9007199254740993');
});

test('a mismatch has the place and both values', () => {
  const text = textOf({ outcome: 'delivered', published: [{ json: { a: 1, b: 2 } }], counters: { n: 1 } });
  expect(mismatchesOf(text, [traceOf({ payloads: ['{"a":3,"b":2}'] })], [])).toEqual([
    [
      { path: ['published', 0, 'json', 'a'], expected: 1, actual: 3 },
      { path: ['counters', 'n'], expected: 1, actual: undefined },
    ],
  ]);
});

test('whatever was expected, the updated test passes and expects the same fields', () => {
  const some = (fields) => fc.record(fields, { requiredKeys: [] });
  const few = (item) => fc.array(item, { maxLength: 3 });
  const [word, json] = [fc.string({ maxLength: 3 }), fc.jsonValue({ maxDepth: 2 })];
  const expected = some({
    outcome: fc.oneof(fc.constant('dropped'), json),
    reason: word,
    policies: fc.oneof(few(some({ id: word, valid: fc.boolean(), state: word })), json),
    published: few(
      some({
        topic: word,
        json,
        payload: word,
        payloadBase64: word,
        userProperties: few(some({ name: word })),
      }),
    ),
    logs: few(some({ level: word, message: word, other: word })),
    counters: fc.dictionary(word, fc.nat()),
  });
  const trace = fc.record({
    payloads: few(fc.oneof(word, fc.json({ maxDepth: 2 }), fc.uint8Array({ maxLength: 3 }))),
    policies: few(
      fc.oneof(
        fc.record({ kind: fc.constant('data'), id: word, valid: fc.boolean(), validators: fc.constant([]) }),
        fc.record({ kind: fc.constant('behavior'), id: word, state: word }),
      ),
    ),
    logs: few(fc.record({ level: word, message: word })),
    counts: few(fc.record({ metricName: word, amount: fc.nat() })),
  });
  fc.assert(
    fc.property(expected, trace, (before, happens) => {
      const text = updateTest(textOf(before), [traceOf(happens)], []);
      expect(mismatchesOf(text, [traceOf(happens)], [])).toEqual([[]]);
      expect(Object.keys(JSON.parse(text).steps[0].expect)).toEqual(Object.keys(before));
    }),
    { seed: 5, numRuns: 400 },
  );
});
