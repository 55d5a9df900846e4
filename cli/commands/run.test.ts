import iconv from 'iconv-lite';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { dataPolicy, drop, jsonSchema, log } from '../../test-support/drafts';
import { temporaryWorkspace } from '../../test-support/folders';
import { sluice, startSluice } from '../../test-support/sluice';

const drafts = {
  ...jsonSchema('gps', { required: ['latitude'], properties: { latitude: { maximum: 90 } } }),
  ...dataPolicy('gps', '+/gps', {
    schema: 'gps',
    invalid: [log('${clientId}: ${validationResult}', 'WARN'), drop()],
  }),
};
const line = (payload: object, topic = 'a/gps') =>
  JSON.stringify({ topic, payload: JSON.stringify(payload) });
const run = (files: object, ...args: string[]) =>
  sluice(['run', ...args], { cwd: temporaryWorkspace({ ...drafts, ...files }) });

test('one message gives a result, and exit 0 whatever its outcome', async () => {
  const { status, json } = await run(
    {},
    '--topic',
    'a/gps',
    '--payload',
    '{"latitude":120}',
    '--client-id',
    'c',
    '--json',
  );
  expect(status).toBe(0);
  expect(json).toMatchObject({
    outcome: 'dropped',
    policies: [{ id: 'gps', valid: false }],
    logs: [{ level: 'WARN', message: 'c: latitude is 120, above the maximum of 90' }],
    violations: [{ pointer: '/latitude' }],
  });
});

test("a payload's file is taken byte for byte, and users' text cannot steer the terminal", async () => {
  const { json } = await run(
    { 'p.bin': Uint8Array.of(0xff, 0xfe, 0x31, 0) },
    '--topic',
    't',
    '--payload-file',
    'p.bin',
    '--json',
  );
  expect(json.published[0].payloadBase64).toBe('//4xAA==');
  const { stdout } = await run({}, '--topic', 'a/gps', '--payload', '{}', '--client-id', '\x1b[2Jc');
  expect(stdout).toContain('[2Jc: latitude is missing');
  expect(stdout).not.toContain('\x1b');
});

test('a replay reports a malformed line by its number, and goes on', async () => {
  const capture = [
    line({ latitude: 1 }),
    '{"topic":',
    '',
    line({}),
    '{"topic":"a/#","payload":""}',
    line({ latitude: 2 }),
  ].join('\n');
  const { stdout, stderr, status } = await run({ 'c.jsonl': capture }, '--input', 'c.jsonl', '--json');
  expect(
    stdout
      .trim()
      .split('\n')
      .map((text) => JSON.parse(text)),
  ).toMatchObject([
    { line: 1, outcome: 'delivered' },
    { line: 4, outcome: 'dropped' },
    { line: 6, outcome: 'delivered' },
  ]);
  expect(stderr).toMatch(/line 2 was skipped: it is not JSON.*\n.*line 5 was skipped: the topic/);
  expect(status).toBe(1);
});

test('a summary counts like failures together, across a long stream', async () => {
  const lines = Array.from({ length: 30_000 }, (_, index) =>
    line(index % 100 ? { latitude: index % 10 ? 1 : 91 + index } : {}),
  );
  const folder = temporaryWorkspace(drafts);
  const { json } = await sluice(['run', '-w', folder, '--input', '-', '--summary', '--json'], {
    input: lines.join('\n'),
  });
  expect(json).toMatchObject({
    total: 30_000,
    delivered: 27_000,
    dropped: 3000,
    disconnected: 0,
    policies: [{ id: 'gps', matched: 30_000, invalid: 3000 }],
    reasons: [
      {
        reason: 'latitude is above the maximum of 90',
        count: 2700,
        examples: [{ line: 11 }, { line: 21 }, { line: 31 }],
      },
      { reason: 'latitude is missing', count: 300 },
    ],
  });
});

test('a replay over hundreds of schemas judges each line by its own, in order and once', async () => {
  const numbers = Array.from({ length: 300 }, (_, index) => index);
  const files = numbers.map((n) => ({
    ...jsonSchema(`s${n}`, { properties: { n: { const: n } } }),
    ...dataPolicy(`p${n}`, `t/${n}`, { schema: `s${n}`, invalid: [drop()] }),
  }));
  const lines = numbers.flatMap((n) => [line({ n }, `t/${n}`), '{', line({ n: n + 1 }, `t/${n}`)]);
  const { stdout, stderr } = await run(
    Object.assign({ 'c.jsonl': lines.join('\n') }, ...files),
    ...['--input', 'c.jsonl', '--json'],
  );
  const results = stdout
    .trim()
    .split('\n')
    .map((text) => JSON.parse(text));
  expect(results.map(({ line, outcome }) => [line, outcome])).toEqual(
    numbers.flatMap((n) => [
      [3 * n + 1, 'delivered'],
      [3 * n + 3, 'dropped'],
    ]),
  );
  expect(stderr.match(/(?<=line )\d+(?= was skipped)/g).map(Number)).toEqual(numbers.map((n) => 3 * n + 2));
});

test.each(['utf16le', 'utf16be', 'windows-1252'])(
  'a capture in %s with CRLF reads like a clean one',
  async (encoding) => {
    const capture = iconv.encode(`${line({ latitude: 1 }, 'köln/gps')}\r\n${line({})}\r\n`, encoding, {
      addBOM: true,
    });
    const { stdout, status } = await run({ 'c.jsonl': capture }, '--input', 'c.jsonl', '--json');
    expect([status, JSON.parse(stdout.split('\n')[0]).published[0].topic]).toEqual([0, 'köln/gps']);
  },
);

test.each([
  [['--topic', 'a/+', '--payload', '{}'], 'wildcards'],
  [['--topic', 'a'], '--payload'],
  [['--input', 'none.jsonl'], 'none.jsonl'],
  [['--input', join('schemas', 'gps', 'schema.json')], 'one JSON object on each line'],
])('%j is wrong usage', async (args, cause) => {
  const { status, stderr } = await run({}, ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a replay from a pipe answers each line as it comes, and waits for the next', async () => {
  const input = new PassThrough();
  const replay = startSluice(['run', '--input', '-'], { cwd: temporaryWorkspace(drafts), input });
  input.write(`${line({ latitude: 1 })}\n`);
  expect(await replay.firstLine()).toBe('1: delivered to a/gps');
  await sleep(200);
  input.end(`${line({})}\n`);
  const { status, stdout } = await replay.ended;
  expect([status, stdout]).toEqual([0, expect.stringContaining('2: dropped')]);
});

test('payloads alone take --topic, which in a capture is a filter', async () => {
  const bare = await run(
    { p: '{"latitude":1}\n{}\n' },
    '--input',
    'p',
    '--topic',
    'a/gps',
    '--summary',
    '--json',
  );
  expect([bare.status, bare.json]).toMatchObject([0, { delivered: 1, dropped: 1 }]);
  const files = { c: `${line({}, 'a/gps')}\n${line({}, 'b/gps')}` };
  expect((await run(files, '--input', 'c', '--topic', 'b/#')).stdout).toMatch(/^2: dropped[^\n]*\n$/);
  expect(await run(files, '--input', 'c', '--topic', 'c/#')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No message matches "c/#"'),
  });
});

test('an unknown form gets one message, and an empty file says so', async () => {
  const unknown = await run({ c: 'The quick brown fox jumps.\n'.repeat(500) }, '--input', 'c');
  expect([unknown.status, unknown.stderr.trim().split('\n')]).toEqual([
    2,
    [expect.stringContaining('--topic')],
  ]);
  expect((await run({ c: '\uFEFF\r\n' }, '--input', 'c', '--summary')).stderr).toContain('it is empty');
});

test('a policy that cannot be read gives exit 1 beside the result', async () => {
  const broken = { 'policies/cut.json': '{"id": "cut", ' };
  const { status, stdout, stderr } = await run(broken, '--topic', 'a/gps', '--payload', '{}');
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringMatching(/dropped/i),
    expect.stringContaining('cut.json'),
  ]);
  expect((await run({ ...broken, c: line({}) }, '--input', 'c', '--summary')).status).toBe(1);
  expect((await sluice(['test'], { cwd: temporaryWorkspace({ ...drafts, ...broken }) })).status).toBe(1);
});

test('--encode says when there is no schema to encode with', async () => {
  const { json, stderr } = await run({}, '--topic', 'other', '--payload', '{}', '--encode', '--json');
  expect([json.warnings[0], stderr]).toEqual(
    Array(2).fill(expect.stringContaining('no schema for the topic "other"')),
  );
});

test.each([[[]], [['--json']], [['--summary']], [['--summary', '--json']]])(
  'direction overrides and C1 controls do not reach the terminal with %j',
  async (flags) => {
    const clientId = 'a\u202eb\u009b2J\u2066';
    const event = JSON.stringify({
      topic: 'a\u202e/gps',
      clientId,
      payload: `{"latitude":"\u202e"${'\u009b'}}`,
    });
    const { stdout, stderr } = await run(
      { c: `${event}\n${line({ latitude: 1 }, 'x\u202e/y')}` },
      '--input',
      'c',
      ...flags,
    );
    expect(stdout + stderr).not.toMatch(/[\u009b\u202e\u2066]/);
    if (flags.join() === '--json')
      expect(JSON.parse(stdout.split('\n')[0]).logs[0].message).toContain(clientId);
  },
);

test('a summary ranks offenders by topic and client', async () => {
  const from = (clientId: string, payload: string) => JSON.stringify({ topic: 'a/gps', clientId, payload });
  const c = [
    from('client-1', '{"latitude":1}'),
    from('client-1', '{}'),
    from('b', '{}'),
    from('b', '{"latitude":91}'),
    from('b', '{}'),
    from('c', '{"latitude":1}'),
  ];
  const { json } = await run({ c: c.join('\n') }, '--input', 'c', '--summary', '--json');
  const missing = (count: number) => ({ cause: 'latitude is missing', count });
  expect(json.offenders).toMatchObject([
    {
      clientId: 'b',
      total: 3,
      invalid: 3,
      causes: [missing(2), { count: 1 }],
      example: { payload: '{}' },
      line: 3,
    },
    { topic: 'a/gps', clientId: 'client-1', total: 2, invalid: 1, causes: [missing(1)] },
  ]);
});

test("an offender's large example is cut, and marked so", async () => {
  const { json } = await run(
    { c: line({ note: 'n'.repeat(300_000) }) },
    '--input',
    'c',
    '--summary',
    '--json',
  );
  expect(json.offenders).toMatchObject([
    { isExampleCut: true, example: { payload: expect.stringMatching(/^.{200}$/) } },
  ]);
});
