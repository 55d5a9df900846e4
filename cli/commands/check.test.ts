import { expect, test } from 'vitest';
import { dataPolicy, drop, jsonSchema, protobufSchema, script } from '../../test-support/drafts';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { sluice } from '../../test-support/sluice';

test('names the file, place and cause of each fault, and one broken file hides no other', async () => {
  const cwd = temporaryWorkspace({
    'policies/broken.json': '{\n  "id": "broken",\n}',
    ...dataPolicy('lost', 'a/#/b', { schema: 'nowhere', invalid: [drop()] }),
    ...jsonSchema('typo', { properties: { a: { type: 'strng' } } }),
    ...protobufSchema('wire', 'syntax = "proto3";\nmessage M { strng a = 1; }', { messageType: 'M' }),
    ...script('cut', 'function transform(publish) {\n  return publish +;\n}'),
  });
  const { status, json } = await sluice(['check', '--json'], { cwd });
  expect(status).toBe(1);
  expect(json.problems.filter(({ severity }) => severity === 'error')).toMatchObject([
    { code: 'not-json', file: 'policies/broken.json', line: 2, message: expect.stringContaining('no comma') },
    { code: 'invalid-topic-filter', path: '/matching/topicFilter' },
    { code: 'unknown-schema', message: expect.stringContaining('"nowhere"') },
    { code: 'invalid-schema', file: 'schemas/typo/schema.json', path: '/properties/a/type' },
    { code: 'invalid-schema', file: 'schemas/wire/wire.proto', line: 2 },
    { code: 'invalid-script', file: 'scripts/cut/script.js', line: 2 },
  ]);
});

test('warnings fail only a strict check', async () => {
  const cwd = temporaryWorkspace(dataPolicy('p', 'a/*'));
  const runs = await Promise.all([sluice(['check'], { cwd }), sluice(['check', '--strict'], { cwd })]);
  expect(runs.map(({ status }) => status)).toEqual([0, 1]);
});

test('outside a workspace, says how to name or make one', async () => {
  const { status, stderr } = await sluice(['check'], { cwd: temporaryFolder() });
  expect([status, stderr]).toEqual([2, expect.stringContaining('sluice init')]);
});

test('a definition that is too large is the only problem of its schema', async () => {
  const cwd = temporaryWorkspace(jsonSchema('big', ' '.repeat(17 * 2 ** 20)));
  const { json } = await sluice(['check', '--json'], { cwd });
  expect(json.problems).toMatchObject([{ code: 'unreadable-file', file: 'schemas/big/schema.json' }]);
});
