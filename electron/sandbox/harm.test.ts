import fc from 'fast-check';
import { generate } from 'mqtt-packet';
import type { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { badPosition, gpsPolicy, gpsSchema } from '../../test-support/gps';
import { clientPackets, damaged } from '../../test-support/mqtt-packets';
import { connectPacket, lasting, openSocket, rawClient } from '../../test-support/raw-client';
import { schemaBody, testSandbox } from '../../test-support/sandbox';
import { startSandbox } from './sandbox';

test('each kind of bad packet ends its own connection, with the code for it', async () => {
  const { mqtt } = await testSandbox();
  const cases: [string, number, string][] = [
    ['QoS 3', 0x81, '36 06 0001 61 0001 00'],
    ['a duplicate at QoS 0', 0x81, '38 04 0001 61 00'],
    ['a topic that is not UTF-8', 0x81, '30 05 0002 c328 00'],
    ['a surrogate in a topic', 0x81, '30 06 0003 eda080 00'],
    ['a null in a topic', 0x81, '30 04 0001 00 00'],
    ['a length of five bytes', 0x81, '30 ff ff ff ff 01'],
    ['properties past the end', 0x81, '30 04 0001 61 09'],
    ['an unknown property', 0x81, '30 06 0001 61 02 7f00'],
    ['reserved flags', 0x81, '80 07 0001 00 0001 61 00'],
    ['reserved options', 0x81, '82 07 0001 00 0001 61 40'],
    ['bytes after a ping', 0x81, 'c0 01 00'],
    ['a wildcard in a topic', 0x90, '30 04 0001 23 00'],
    ['topic alias 0', 0x94, '30 07 0001 61 03 230000'],
    ['packet id 0', 0x82, '32 06 0001 61 0000 00'],
    ['a property twice', 0x82, '30 08 0001 61 04 0100 0100'],
    ['a subscription identifier in a publish', 0x82, '30 06 0001 61 02 0b01'],
    ['a subscribe to nothing', 0x82, '82 03 0001 00'],
    ['10,001 filters', 0x97, `a2 b6ea01 0001 00 ${'000161'.repeat(10_001)}`],
    ['a CONNACK', 0x82, '20 02 0000'],
    ['a second CONNECT', 0x82, generate(connectPacket('a')).toString('hex')],
  ];
  for (const [name, reasonCode, hex] of cases) {
    const client = await rawClient(mqtt, 'a');
    client.send(
      { cmd: 'publish', topic: 'a', payload: '', qos: 1, messageId: 1 },
      Buffer.from(hex.replaceAll(' ', ''), 'hex'),
    );
    expect(await client.rest(), name).toMatchObject([
      { cmd: 'puback' },
      { cmd: 'disconnect', reasonCode },
      { cmd: 'closed' },
    ]);
  }
});

test('no stream of packets, whole or damaged, harms another client or leaves a connection behind', async () => {
  const { mqtt, counters, log, events, stop } = await testSandbox({ maxPacketBytes: 2000 });
  const witness = await rawClient(mqtt, 'the witness');
  await witness.subscribe('$witness');
  const streams = fc.constantFrom(4, 5).chain((version) => {
    const { connect, other } = clientPackets(version);
    const whole = fc
      .tuple(connect, fc.array(other))
      .map(([first, rest]) =>
        Buffer.concat([first, ...rest].map((packet) => generate(packet, { protocolVersion: version }))),
      );
    return fc.tuple(fc.constant(version), fc.oneof(whole, damaged(whole)));
  });
  await fc.assert(
    fc.asyncProperty(streams, async ([version, bytes]) => {
      const client = await openSocket(mqtt, version);
      // Damage may change the version that the broker answers in.
      client.socket.removeAllListeners('data').resume();
      client.send(bytes);
      await client.leave(null);
      expect(await witness.publish('$witness', 'here', { qos: 0 })).toMatchObject([{ payload: 'here' }]);
    }),
    { numRuns: 400 },
  );
  expect(await counters()).toMatchObject({ online: 1 });
  await stop();
  expect(log.filter(({ level }) => level === 'ERROR')).toEqual([]);
  expect(new Set(events.map(({ kind }) => kind))).toEqual(
    new Set([
      'connected',
      'subscribed',
      'unsubscribed',
      'disconnected',
      'lost',
      'expelled',
      'refused',
      'will',
    ]),
  );
});

test('a subscriber that stops reading loses only its own messages, and they are counted', async () => {
  const { mqtt, counters, log } = await testSandbox({ maxQueued: 50 });
  const [from, stalled, reading] = await Promise.all(
    ['from', 'stalled', 'reading'].map((id) => rawClient(mqtt, id)),
  );
  for (const client of [stalled, reading]) await client.subscribe('a');
  stalled.socket.pause();
  const total = 400;
  for (let index = 0; index < total; index++) {
    await from.publish('a', `${index}`.padEnd(100_000));
    expect(Number((await reading.next()).payload)).toBe(index);
  }
  const { queued, queueFull } = await counters();
  expect([queued, queueFull > 0]).toEqual([50, true]);
  await expect
    .poll(() => log)
    .toContainEqual(expect.objectContaining({ message: expect.stringContaining('"stalled" is full') }));
  stalled.socket.resume();
  const arrived = [];
  while (arrived.length < total - queueFull) arrived.push(Number((await stalled.next()).payload));
  expect(arrived).toEqual(arrived.toSorted((a, b) => a - b));
  expect(await counters()).toMatchObject({ queued: 0, sent: 2 * total - queueFull });
});

test("an offline client's queue is bounded by bytes too", async () => {
  const { mqtt, counters } = await testSandbox();
  const away = await rawClient(mqtt, 'away', lasting());
  await away.subscribe('a', { qos: 1 });
  await away.leave();
  const from = await rawClient(mqtt, 'from');
  for (let index = 0; index < 10; index++) await from.publish('a', Buffer.alloc(8 * 2 ** 20));
  expect(await counters()).toMatchObject({ queued: 8, queueFull: 2 });
});

function watchWorkers() {
  const workers: Worker[] = [];
  const note = (worker: Worker) => workers.push(worker);
  process.on('worker', note);
  onTestFinished(() => void process.off('worker', note));
  return workers;
}

test('after a crash it comes back on its ports, with what was published to it', async () => {
  const workers = watchWorkers();
  const { mqtt, add, remove, list, log } = await testSandbox();
  for (const schema of [{}, gpsSchema]) await add('schema', schemaBody('gps', schema));
  for (const id of ['deleted', 'kept']) await add('data-policy', gpsPolicy({ id }));
  await remove('data-policy', 'deleted');
  const before = [await list('schema'), await list('data-policy')];
  await workers[0].terminate();
  await expect
    .poll(() => log)
    .toMatchObject([{ level: 'ERROR', message: expect.stringContaining('runs again') }]);
  expect([await list('schema'), await list('data-policy')]).toEqual(before);
  expect(await (await rawClient(mqtt, 'a')).publish('vehicles/7/gps', badPosition)).toMatchObject({
    reasonCode: 0x80,
  });
  expect(await add('schema', schemaBody('gps', { title: 'Third' }))).toMatchObject({ version: 3 });
});

test('one that keeps crashing is given up', async () => {
  const workers = watchWorkers();
  const crash = () => void workers.at(-1)?.terminate();
  let reason = '';
  const sandbox = await startSandbox({ mqttPort: 0, restPort: 0 }, crash, {
    gaveUp: (why) => (reason = why),
  });
  crash();
  await expect.poll(() => reason, { timeout: 40_000 }).toContain('too often');
  await sandbox.stop();
  expect(workers).toHaveLength(4);
});
