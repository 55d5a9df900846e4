import { connectAsync } from 'mqtt';
import { generate } from 'mqtt-packet';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createWorkspace } from '../electron/workspace/create';
import { eventsOf, startCapture } from '../test-support/capture';
import { behaviorPolicy, dataPolicy, drop, jsonSchema, on, step } from '../test-support/drafts';
import { temporaryFolder, temporaryWorkspace } from '../test-support/folders';
import { badPosition, goodPosition, gpsPolicy, gpsSchema } from '../test-support/gps';
import { schemaBody, testSandbox } from '../test-support/sandbox';
import { sluice, startSluice } from '../test-support/sluice';
import { writeFiles } from '../test-support/write-files';

async function withSandbox(cwd: string) {
  const sandbox = await testSandbox();
  const user = { cwd, home: temporaryFolder() };
  const run = (...args: string[]) => sluice(args, user);
  return {
    ...sandbox,
    user,
    run,
    overMqtt: (...args: string[]) => run(...args, '--broker', sandbox.mqtt),
    overRest: (...args: string[]) => run(...args, '--broker', sandbox.rest),
    audit: () => readFileSync(join(user.home, 'audit/audit.log'), 'utf8'),
  };
}

const example = () => createWorkspace(temporaryFolder(), { example: true });

test("the example's devices are captured, and the plan says what the drafts would do to them", async () => {
  const { mqtt, user, overRest } = await withSandbox(await example());
  const capture = await startCapture(mqtt, ['--save', '--count', '90', '--json'], user);
  const devices = startSluice(['devices', '--mqtt-port', new URL(mqtt).port, '--json'], user);
  const { file, written } = (await capture.ended).json;
  await devices.stop();
  expect([file, written]).toEqual([expect.stringMatching(/\.sluice.captures.*\.jsonl$/), 90]);

  const { shadow } = (await overRest('plan', '--capture', file, '--json')).json;
  expect(shadow).toMatchObject({
    total: 90,
    skipped: 0,
    changes: [{ effect: 'drop' }, { effect: 'redirect' }, { effect: 'alter' }],
  });
  const published = await overRest(
    'publish',
    '--yes',
    '--no-diff',
    '--only',
    'data-policy/convert-cargo',
    '--capture',
    file,
  );
  expect(published.stdout).toMatch(
    /Would redirect [\d.]+% of 90 messages\n +\d+ because unit is missing\n +as on line \d+: redirected/,
  );
  expect(published.stdout).not.toContain('Would drop');
});

test("a shadow run keeps other teams' policies, and a pin means the broker's version", async () => {
  const lines = [goodPosition, badPosition, '{}'].map((payload) =>
    JSON.stringify({ topic: 'vehicles/7/gps', payload }),
  );
  const drafts = { ...jsonSchema('gps', { required: ['speed'] }), 'c.jsonl': lines.join('\n') };
  const { add, overRest } = await withSandbox(temporaryWorkspace(drafts));
  await add('schema', schemaBody('gps', gpsSchema));
  await add('data-policy', gpsPolicy({ id: 'pinned', version: '1' }));
  expect((await overRest('plan', '--capture', 'c.jsonl')).stdout).toContain(
    'Nothing would change for 3 messages.',
  );
  await add('data-policy', gpsPolicy({ id: 'theirs' }));
  expect((await overRest('plan', '--capture', 'c.jsonl')).stdout).toContain(
    'Would drop 33.3% of 3 messages\n    1 because speed is missing',
  );
});

test('devices send nothing to a broker that is not the sandbox', async () => {
  const packetTypes: number[] = [];
  const other = createServer((socket) => {
    socket.once('data', () =>
      socket.write(
        generate({ cmd: 'connack', sessionPresent: false, reasonCode: 0 }, { protocolVersion: 5 }),
      ),
    );
    socket.on('data', (bytes) => packetTypes.push(bytes.readUInt8() >> 4)).on('error', () => undefined);
  });
  await new Promise<void>((resolve) => other.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void other.close());
  const port = String((other.address() as AddressInfo).port);
  const { status, stderr } = await sluice(['devices', '--mqtt-port', port], { cwd: await example() });
  expect([status, stderr]).toEqual([1, expect.stringContaining("is not Sluice's sandbox")]);
  const [connect, disconnect] = [1, 14];
  expect(packetTypes).toEqual([connect, disconnect]);
});

test('a capture overwrites nothing, and leaves nothing behind if it cannot start', async () => {
  const cwd = temporaryFolder({ 'old.jsonl': 'kept\n' });
  const { overMqtt, overRest } = await withSandbox(cwd);
  const [exists, badFilter, noMqtt] = await Promise.all([
    overMqtt('capture', '--out', 'old.jsonl'),
    overMqtt('capture', '--out', 'new.jsonl', '--topic', 'a#'),
    overRest('capture'),
  ]);
  expect(exists).toMatchObject({ status: 2, stderr: expect.stringContaining('old.jsonl exists already') });
  expect(badFilter).toMatchObject({ status: 2, stderr: expect.stringContaining('"a#" is not valid') });
  expect(noMqtt).toMatchObject({ status: 2, stderr: expect.stringContaining('has no MQTT address') });
  expect([readFileSync(join(cwd, 'old.jsonl'), 'utf8'), existsSync(join(cwd, 'new.jsonl'))]).toEqual([
    'kept\n',
    false,
  ]);
});

test("a send gives the broker's reason, and a removal that a policy stops is reported", async () => {
  const { mqtt, add, overMqtt, audit, user } = await withSandbox(await example());
  await add('schema', schemaBody('gps', gpsSchema));
  await add('data-policy', { ...gpsPolicy(), onFailure: { pipeline: [drop('${validationResult}')] } });
  const capture = await startCapture(mqtt, ['--topic', 'vehicles/+/engine', '--count', '1'], user);
  const [refused, encoded] = await Promise.all([
    overMqtt('send', '--topic', 'vehicles/7/gps', '--payload', badPosition),
    overMqtt(
      'send',
      '--topic',
      'vehicles/7/engine',
      '--payload',
      '{"rpm":200}',
      '--encode',
      '--trace',
      '--json',
    ),
    overMqtt('retained', 'set', 'vehicles/7/gps', '--payload', goodPosition),
    overMqtt('retained', 'set', 'vehicles/7/state', '--payload', 'on'),
  ]);
  expect(refused).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/refused the message: .*above the maximum of 90/),
  });
  expect(eventsOf((await capture.ended).stdout)).toMatchObject([
    {
      payloadBase64: 'CMgB',
      userProperties: [{ name: 'traceparent', value: expect.stringContaining(encoded.json.traceId) }],
    },
  ]);

  const cleared = await overMqtt('retained', 'clear', '--yes', '--json');
  expect(cleared).toMatchObject({
    status: 1,
    json: {
      removed: ['vehicles/7/state'],
      remaining: [{ topic: 'vehicles/7/gps', reason: expect.stringContaining('the payload is empty') }],
    },
  });
  expect(audit()).toMatch(
    /Published 35 bytes to .*vehicles\/7\/gps.*: refused[^]*Asked to remove 2 retained messages/,
  );
});

test('a topic that costs the connection does not spare the others from a clear', async () => {
  const { mqtt, add, overMqtt } = await withSandbox(temporaryFolder());
  const device = await connectAsync(mqtt);
  for (let n = 10; n < 40; n++) await device.publishAsync(`t/${n}`, 'on', { qos: 1, retain: true });
  await device.endAsync();
  await add('data-policy', {
    id: 'p',
    matching: { topicFilter: 't/15' },
    onSuccess: { pipeline: [step('Mqtt.disconnect')] },
  });
  const { removed, remaining } = (await overMqtt('retained', 'clear', '--yes', '--json')).json;
  expect([removed.length, remaining]).toEqual([
    29,
    [{ topic: 't/15', reason: expect.stringContaining('ended the connection') }],
  ]);
});

test('tests go to a broker only after consent, and say where it differs', async () => {
  const { mqtt, overMqtt, overRest } = await withSandbox(await example());
  const watcher = await connectAsync(mqtt, { reconnectPeriod: 0 });
  onTestFinished(() => watcher.endAsync(true));
  const seen: string[] = [];
  await watcher.on('message', (topic) => seen.push(topic)).subscribeAsync('#');
  const unasked = await overMqtt('test');
  expect(unasked).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/sends 10 messages[^]*"truck-7"[^]*Add --yes/),
  });
  expect(seen).toEqual([]);

  const some = ['bad-position-is-dropped', 'good-position-passes', 'engine-speaks-protobuf'];
  const bare = await overMqtt('test', ...some, '--yes', '--wait', '0.2', '--json');
  expect(bare.status).toBe(1);
  expect(
    bare.json.tests.map(({ failures }: { failures: { message: string }[] }) =>
      failures.map(({ message }) => message),
    ),
  ).toEqual([
    [expect.stringContaining('The simulation drops the message, but the broker delivered it')],
    [
      expect.stringContaining('user properties "checked-by=guard-engine", but the broker gave ""'),
      expect.stringContaining('drops the message'),
    ],
    [],
  ]);

  await overRest('publish', '--yes');
  expect(await overMqtt('test', '--yes')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('6 passed, 0 failed.'),
  });
});

test("a broker's clock is no difference, and a client's whole visit is acted out", async () => {
  const visit = (clientId: string, ...events: object[]) => ({
    steps: events.map((event) => ({ event: { clientId, ...event }, expect: { counters: {} } })),
  });
  const message = { topic: 't', payload: '1', qos: 2 };
  const cwd = temporaryWorkspace({
    ...dataPolicy('stamp', 't', {
      valid: [step('Mqtt.UserProperties.add', { name: 'at', value: '${timestamp}' })],
    }),
    ...behaviorPolicy(
      'ban',
      'Mqtt.events',
      {},
      [on('Initial', 'Connected', 'Mqtt.OnInboundConnect', step('Mqtt.disconnect'))],
      'banned',
    ),
    'tests/visit.json': visit(
      'a',
      { event: 'connect' },
      { event: 'subscribe' },
      message,
      { event: 'disconnect' },
      { event: 'close' },
      message,
    ),
    'tests/banned.json': visit('banned', { event: 'connect' }),
  });
  const { overMqtt, overRest } = await withSandbox(cwd);
  await overRest('publish', '--yes');
  const agreed = await overMqtt('test', '--yes');
  expect(agreed.stdout, agreed.stderr).toContain('2 passed, 0 failed.');
  writeFiles(cwd, { 'policies/ban.json': '{}' });
  expect((await overMqtt('test', 'banned', '--yes', '--wait', '0.05')).stdout).toContain(
    'The simulation says delivered, but on the broker it was disconnected',
  );
});
