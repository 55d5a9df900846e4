import { connectAsync } from 'mqtt';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { eventsOf, startCapture } from '../test-support/capture';
import { jsonSchema } from '../test-support/drafts';
import { temporaryFolder, temporaryWorkspace } from '../test-support/folders';
import { badPosition, goodPosition, gpsPolicy, gpsSchema } from '../test-support/gps';
import { startMosquitto } from '../test-support/mosquitto';
import { sluice } from '../test-support/sluice';

const bytes = Buffer.from([0, 255, 10, 13, 27]);

/** Mosquitto with its own clients on one side, and Sluice on the other. */
async function withMosquitto(settings?: string[]) {
  const mosquitto = await startMosquitto(settings);
  const cwd = temporaryWorkspace({
    ...jsonSchema('gps', gpsSchema),
    'policies/gps.json': gpsPolicy(),
    'bytes.bin': bytes,
  });
  const user = { cwd, home: temporaryFolder() };
  const client =
    (name: string) =>
    async (...args: string[]) =>
      (
        await promisify(execFile)(name, ['-h', '127.0.0.1', '-p', `${mosquitto.port}`, '-V', '5', ...args], {
          cwd,
        })
      ).stdout;
  return {
    ...mosquitto,
    user,
    pub: client('mosquitto_pub'),
    sub: client('mosquitto_sub'),
    run: (...args: string[]) => sluice([...args, '--broker', mosquitto.url], user),
  };
}

const property = (name: string, value: string) => ['-D', 'publish', 'user-property', name, value];

test('a capture holds what was published, once each, and replays', async () => {
  const { url, pub, user } = await withMosquitto();
  await pub('-t', 'old', '-m', 'kept', '-r', '-q', '1');
  const capture = await startCapture(
    url,
    ['--topic', '#', '--topic', 'vehicles/#', '--out', 'c.jsonl', '--count', '4'],
    user,
  );
  await pub('-t', 'vehicles/7/gps', '-m', goodPosition, '-q', '1', '-r');
  await pub('-t', 'vehicles/7/gps', '-m', badPosition, ...property('k', '1'), ...property('k', 'ü\u2028'));
  await pub('-t', 'räw', '-f', 'bytes.bin', '-q', '2');
  expect((await capture.ended).status).toBe(0);
  const timestamp = expect.any(Number);
  expect(eventsOf(readFileSync(join(user.cwd, 'c.jsonl'), 'utf8'))).toEqual([
    { topic: 'old', payload: 'kept', qos: 1, retain: true, timestamp },
    { topic: 'vehicles/7/gps', payload: goodPosition, qos: 1, retain: true, timestamp },
    {
      topic: 'vehicles/7/gps',
      payload: badPosition,
      userProperties: [
        { name: 'k', value: '1' },
        { name: 'k', value: 'ü\u2028' },
      ],
      timestamp,
    },
    { topic: 'räw', payloadBase64: bytes.toString('base64'), qos: 2, timestamp },
  ]);
  const replayed = await sluice(['run', '--input', 'c.jsonl', '--summary', '--json'], user);
  expect(replayed.json).toMatchObject({ total: 4, dropped: 1, malformed: 0 });
});

test.each(['5', '3.1.1'])(
  'over MQTT %s, a capture leaves out the retained and outlasts a restart',
  async (version) => {
    const { url, pub, user, stop, ports } = await withMosquitto();
    await sluice(['connection', 'add', 'm', url, '--mqtt-version', version], user);
    await pub('-t', 'old', '-m', 'x', '-r', '-q', '1');
    const capture = await startCapture('m', ['--no-retained'], user);
    await pub('-t', 'before', '-m', 'x', '-r', '-q', '1');
    await expect.poll(() => capture.output.stdout).toContain('before');
    await stop();
    await startMosquitto(undefined, [], ports);
    await expect.poll(() => capture.output.stderr).toContain('What was published meanwhile is missing');
    await pub('-t', 'after', '-m', 'x', '-q', '1');
    await expect.poll(() => capture.output.stdout).toContain('after');
    const { status, stdout } = await capture.stop('SIGINT');
    expect([status, eventsOf(stdout).map(({ topic }) => topic)]).toEqual([0, ['before', 'after']]);
    const sent = await sluice(['send', '--broker', 'm', '--topic', 'a', '--payload', '', '--trace'], user);
    expect(sent.stdout + sent.stderr).toContain(
      version === '5' ? 'accepted' : 'MQTT 3.1.1, which has no properties',
    );
  },
);

test('a retained message is set with all its properties, read and removed', async () => {
  const { run, sub } = await withMosquitto();
  const properties = [
    '--property',
    'k=a=b',
    '--content-type',
    'x/y',
    '--response-topic',
    'back',
    '--correlation-data',
    'id7',
  ];
  await run(
    'retained',
    'set',
    'a/b',
    '--payload-file',
    'bytes.bin',
    '--qos',
    '2',
    '--expiry',
    '3600',
    ...properties,
  );
  expect(await sub('-t', 'a/b', '-q', '2', '-C', '1', '-F', '%x %q %r %P %C %R %D %E')).toMatch(
    /^00ff0a0d1b 2 1 k:a=b x\/y back id7 3\d{3}\n$/,
  );
  expect((await run('retained', 'get', 'a/b', '--json')).json).toMatchObject({
    payloadBase64: bytes.toString('base64'),
    qos: 2,
    userProperties: [{ name: 'k', value: 'a=b' }],
    properties: { contentType: 'x/y', responseTopic: 'back', correlationDataBase64: btoa('id7') },
  });
  expect((await run('retained', 'remove', 'a/b')).stdout).toBe('Removed 1 retained message.\n');
  const { status, stderr } = await run('retained', 'get', 'a/b');
  expect([status, stderr]).toEqual([1, 'error: There is no retained message on "a/b".\n']);
});

test('clearing shows all that will go, asks first, and touches nothing else', async () => {
  const { url, run } = await withMosquitto();
  const device = await connectAsync(url);
  // More than Mosquitto queues for a client.
  const topics = Array.from({ length: 3000 }, (_, n) => `site/${n}`);
  for (const topic of [...topics, 'other']) await device.publishAsync(topic, 'on', { qos: 1, retain: true });
  await device.endAsync();
  const unasked = await run('retained', 'clear', 'site/#');
  expect([unasked.status, unasked.stdout.split('\n').length]).toEqual([2, 3002]);
  expect((await run('retained', 'clear', 'site/#', '--yes', '--json')).json).toEqual({
    removed: topics.sort(),
    remaining: [],
  });
  expect((await run('retained', 'list')).stdout).toBe('other  on\n');
});

test('what the broker does not permit is named', async () => {
  const acl = join(temporaryFolder({ acl: 'topic read #\n' }), 'acl');
  const { run } = await withMosquitto(['allow_anonymous true', `acl_file ${acl}`]);
  const { status, stdout } = await run('send', '--topic', 'a', '--payload', 'x');
  expect([status, stdout]).toEqual([1, 'The broker refused the message: Not authorized.\n']);
});

test.each([
  ['-v'],
  ['-F', '%j'],
  ['-F', '%J'],
  ['-F', '%J', '--pretty'],
  ['-F', '%I %t %p'],
  ['-F', '%U %t %x'],
])('what mosquitto_sub prints with %s %s replays', async (...format) => {
  const { pub, sub, user } = await withMosquitto();
  await pub(
    '-t',
    'vehicles/van 1/gps',
    '-m',
    JSON.stringify(JSON.parse(goodPosition), null, 2),
    '-r',
    '-q',
    '1',
  );
  await pub('-t', 'vehicles/2/gps', '-m', badPosition, '-r', '-q', '1');
  const input = await sub('-t', '#', '-C', '2', ...format);
  const { status, json } = await sluice(['run', '--input', '-', '--summary', '--json'], { ...user, input });
  expect([status, json]).toMatchObject([0, { delivered: 1, dropped: 1, policies: [{ matched: 2 }] }]);
});
