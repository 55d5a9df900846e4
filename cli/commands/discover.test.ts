import { connectAsync } from 'mqtt';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fleetDay, styles } from '../../test-support/fleets';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { testSandbox } from '../../test-support/sandbox';
import { sluice, startSluice } from '../../test-support/sluice';

const { events, planted } = fleetDay(styles.factory, 4, 1);
const verbose = events.map(({ topic, payload }) => `${topic} ${payload}\n`).join('');
const counts = (offenders: object[]) =>
  offenders.map(({ topic, total, invalid }) => ({ topic, total, invalid }));

test('--write adds drafts that pass, drop nothing and find the same offenders, and a second run adds none', async () => {
  const cwd = temporaryWorkspace({ 'day.txt': verbose });
  const run = (...args: string[]) => sluice([...args, '--json'], { cwd });
  const { status, json: found } = await run('discover', '--input', 'day.txt', '--write');
  expect([status, found]).toMatchObject([
    0,
    {
      total: events.length,
      devices: 50,
      groups: [
        {
          filter: 'acme/+/+/+/energy',
          topics: 50,
          messages: 1000,
          format: 'json',
          schema: { type: 'number' },
        },
        { filter: 'acme/+/+/+/state', format: 'text', schema: null },
        { filter: 'acme/+/+/+/telemetry', schema: { required: ['ts', 'temperature', 'rpm', 'vibration'] } },
      ],
      skipped: [{ filter: 'acme/+/+/+/state' }],
    },
  ]);
  expect(found.offenders.map(({ topic }) => topic).sort()).toEqual([...planted.keys()].sort());

  const [check, tests, replay, again] = await Promise.all([
    run('check'),
    run('test'),
    run('run', '--input', 'day.txt', '--summary'),
    run('discover', '--input', 'day.txt', '--write'),
  ]);
  expect([check.status, tests.json.passed, tests.status, replay.json.delivered]).toEqual([
    0,
    3,
    0,
    events.length,
  ]);
  expect(counts(replay.json.offenders)).toEqual(counts(found.offenders));
  expect(replay.json.offenders.map(({ causes }) => causes[0].cause)).toContain('ts has another time format');
  expect([again.json.written, readdirSync(join(cwd, 'policies'))]).toEqual([
    [],
    ['acme-energy.json', 'acme-telemetry.json'],
  ]);
});

test('it listens to a broker, and needs no workspace', async () => {
  const { mqtt: mqttUrl } = await testSandbox();
  const client = await connectAsync(mqttUrl);
  for (let n = 1; n <= 5; n++)
    await client.publishAsync(`rooms/r${n}/air`, n === 5 ? '{"co2":"high"}' : '{"co2":410}', {
      retain: true,
      qos: 1,
    });
  await client.endAsync();
  const { status, stdout } = await startSluice(['discover', '--broker', mqttUrl, '--duration', '2'], {
    cwd: temporaryFolder(),
  }).ended;
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/5 devices, 1 kind of message[^]*rooms\/r5\/air[^]*co2 is a string, not a number/),
  ]);
});

test('Ctrl+C ends the listening, and the drafts are still written', async () => {
  const { mqtt } = await testSandbox();
  const command = startSluice(['discover', '--broker', mqtt, '--write', '--json'], {
    cwd: temporaryWorkspace({}),
  });
  await expect.poll(() => command.output.stderr).toContain('Listening');
  const { status, stdout } = await command.stop('SIGINT');
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { total: 0, written: [] }]);
});
