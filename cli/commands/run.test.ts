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
