import { expect, test } from 'vitest';
import { readEvent } from '../../shared/engine/event';
import {
  dataPolicy,
  deserialize,
  jsonSchema,
  protobufSchema,
  script,
  serialize,
  step,
  workspaceOf,
} from '../../test-support/drafts';
import { engineJobs } from './engine-jobs';

/** What the Run panel's traces have besides a result. */

async function traceOf(event, ...drafts) {
  const { traces } = await engineJobs(() => workspaceOf(...drafts)).run(
    [readEvent({ topic: 't', ...event })],
    true,
    true,
  );
  return traces[0];
}

const fine = 'function transform(publish) { return publish; }';

async function placeOf(files, version = 'latest') {
  const valid = [deserialize(), step(`fn:s:${version}`), serialize()];
  const trace = await traceOf(
    { payload: '{}' },
    jsonSchema('any', {}),
    files,
    dataPolicy('p', 't', { valid }),
  );
  return trace.policies[0].steps[1].errorAt;
}

test.each([
  ['a missing field', 'function transform(publish) {\n  const a = 1;\n  return publish.payload.a.b;\n}', 3],
  [
    'a nested function',
    'function deep() {\r\n  [1].map(() =>\r\n    nothing());\r\n}\r\nfunction transform() { deep(); }',
    3,
  ],
  ['a built-in', 'function transform() {\n\n  JSON.parse("{");\n}', 3],
  ['a string', 'function transform() {\n  try { throw 1; } catch {}\n  throw "no";\n}', 3],
  ['null', 'function transform() {\n  throw null;\n}', 2],
  ['init', `${fine}\nfunction init() {\n  throw new Error("no");\n}`, 3],
  ['the top level', `${fine}\n\nthrow { code: 1 };`, 3],
  ['a syntax error', `${fine}\nlet = = 1;`, 2],
])('the line is known for %s', async (_, text, line) => {
  expect(await placeOf(script('s', text))).toEqual({ id: 's', version: 1, line });
});

test('the place names the pinned version, and there is none without a line', async () => {
  const old = {
    'scripts/s/versions/1/meta.json': { id: 's' },
    'scripts/s/versions/1/script.js': 'function transform() {\nthrow 1 }',
  };
  expect(await placeOf({ ...script('s', fine), ...old }, '1')).toEqual({ id: 's', version: 1, line: 2 });
  expect(await placeOf({ ...script('s', fine), ...old })).toBeUndefined();
  expect(await placeOf(script('s', 'function transform() {}'))).toBeUndefined();
});

const proto = (id, field) =>
  protobufSchema(id, `syntax = "proto3"; message M { int32 ${field} = 1; }`, { messageType: 'M' });

test('each Protobuf message is read with the schema that it is in', async () => {
  const drafts = [
    proto('in', 'a'),
    proto('out', 'b'),
    script(
      's',
      'function transform(publish) { return { ...publish, payload: { b: publish.payload.a + 1 } }; }',
    ),
    dataPolicy('p', 't', { schema: 'in', valid: [deserialize('in'), step('fn:s:latest'), serialize('out')] }),
  ];
  const { received, published, policies } = await traceOf({ payloadBase64: 'CAE=' }, ...drafts);
  expect(received.reading).toEqual({ schema: 'in', format: 'Protobuf', json: '{"a":1}' });
  expect(published[0].reading).toEqual({ schema: 'out', format: 'Protobuf', json: '{"b":2}' });
  expect(
    policies[0].steps.map(({ before, after }) => [before.reading?.schema, after.reading?.schema]),
  ).toEqual([
    ['in', undefined],
    [undefined, undefined],
    [undefined, 'out'],
  ]);
  expect((await traceOf({ payloadBase64: 'CA==' }, ...drafts)).received.reading.fault).toContain(
    'Cannot deserialize',
  );
});
