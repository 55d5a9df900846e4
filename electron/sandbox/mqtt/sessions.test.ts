import { expect, test } from 'vitest';
import { connectPacket, lasting, openSocket, rawClient } from '../../../test-support/raw-client';
import { testSandbox } from '../../../test-support/sandbox';

const willOf = (payload: string, willDelayInterval = 0) => ({
  will: { topic: 'wills', payload: Buffer.from(payload), qos: 0 as const, properties: { willDelayInterval } },
});

async function withWitness() {
  const sandbox = await testSandbox();
  const witness = await rawClient(sandbox.mqtt, 'witness');
  await witness.subscribe('wills');
  return { ...sandbox, witness };
}

test.each([4, 5] as const)(
  'at level %i, a session keeps its subscriptions and messages until a clean start',
  async (protocolVersion) => {
    const { mqtt, counters } = await testSandbox();
    const from = await rawClient(mqtt, 'from');
    const comeBack = (more = {}) =>
      rawClient(mqtt, 'to', { ...lasting(0xffff_ffff), protocolVersion, ...more });
    let to = await comeBack();
    expect(to.connack.sessionPresent).toBe(false);
    await to.subscribe('a', { qos: 2 });
    await from.publish('a', 'unanswered');
    await to.leave();
    for (const qos of [0, 1, 2] as const) await from.publish('a', `${qos}`, { qos });
    to = await comeBack();
    expect(to.connack.sessionPresent).toBe(true);
    expect(await to.rest()).toMatchObject([
      { payload: 'unanswered', dup: true },
      { payload: '1', dup: false },
      { payload: '2' },
    ]);
    to = await comeBack({ clean: true });
    expect([to.connack.sessionPresent, await to.rest()]).toEqual([false, []]);
    expect(await counters()).toMatchObject({ subscriptions: 0, queued: 0, offline: 1 });
  },
);

test('a session expires, and DISCONNECT may shorten its life but not give it one', async () => {
  const { mqtt, events, counters } = await testSandbox();
  await (await rawClient(mqtt, 'ended', lasting())).leave({ properties: { sessionExpiryInterval: 0 } });
  const brief = await rawClient(mqtt, 'brief');
  brief.send({ cmd: 'disconnect', reasonCode: 0, properties: { sessionExpiryInterval: 60 } });
  expect(await brief.next()).toMatchObject({ cmd: 'disconnect', reasonCode: 0x82 });
  expect(await counters()).toMatchObject({ sessions: 0 });
  await (await rawClient(mqtt, 'short', lasting(1))).leave();
  await expect.poll(() => events.at(-1)).toMatchObject({ clientId: 'short', kind: 'session-expired' });
  expect((await rawClient(mqtt, 'short', lasting())).connack.sessionPresent).toBe(false);
});

test('a will goes out unless the client says goodbye', async () => {
  const { mqtt, witness } = await withWitness();
  await (await rawClient(mqtt, 'a', willOf('polite'))).leave();
  await (await rawClient(mqtt, 'a', willOf('asked'))).leave({ reasonCode: 4 });
  await (await rawClient(mqtt, 'a', willOf('lost'))).leave(null);
  await (await rawClient(mqtt, 'a', willOf('no session to wait in', 3600))).leave(null);
  const old = await rawClient(mqtt, 'a', willOf('taken over'));
  await rawClient(mqtt, 'a');
  expect(await old.rest()).toMatchObject([{ cmd: 'disconnect', reasonCode: 0x8e }, { cmd: 'closed' }]);
  expect(await witness.payloads()).toEqual(['asked', 'lost', 'no session to wait in', 'taken over']);
});

test('a delayed will waits, is cancelled by a return, and goes out when its session ends', async () => {
  const { mqtt, witness } = await withWitness();
  await (await rawClient(mqtt, 'a', { ...lasting(), ...willOf('cancelled', 3600) })).leave(null);
  await (await rawClient(mqtt, 'a', { ...lasting(), ...willOf('session ended', 3600) })).leave(null);
  expect(await witness.payloads()).toEqual([]);
  await rawClient(mqtt, 'a');
  expect(await witness.payloads()).toEqual(['session ended']);
  await (await rawClient(mqtt, 'b', { ...lasting(), ...willOf('delayed', 1) })).leave(null);
  await (await rawClient(mqtt, 'c', { ...lasting(1), ...willOf('expired', 3600) })).leave(null);
  expect([await witness.next(), await witness.next()]).toMatchObject([
    { payload: 'delayed' },
    { payload: 'expired' },
  ]);
});

test('a client that is silent past its keep-alive is cut off', async () => {
  const { mqtt, witness } = await withWitness();
  const silent = await rawClient(mqtt, 'silent', { keepalive: 1, ...willOf('timed out') });
  expect(await silent.next()).toMatchObject({ cmd: 'disconnect', reasonCode: 0x8d });
  expect(await witness.next()).toMatchObject({ payload: 'timed out' });
});

test('clients of one id that send everything at once lose nothing', async () => {
  const { mqtt, witness, counters } = await withWitness();
  const clients = await Promise.all(Array.from({ length: 20 }, () => openSocket(mqtt)));
  await Promise.all(
    clients.map((client, index) => {
      client.send(connectPacket('same'), { cmd: 'publish', topic: 'wills', payload: `${index}`, qos: 0 });
      return client.leave();
    }),
  );
  expect(new Set(await witness.payloads()).size).toBe(20);
  expect(await counters()).toMatchObject({ online: 1, sessions: 1 });
});

test('CONNECT is answered as each version has it', async () => {
  const { mqtt } = await testSandbox();
  expect((await rawClient(mqtt, '')).connack.properties).toMatchObject({
    assignedClientIdentifier: expect.stringMatching(/^client-/),
    userProperties: { server: 'sluice-sandbox' },
  });
  const codeFor = async (more: object) => (await rawClient(mqtt, 'a', more)).connack.reasonCode;
  expect(await codeFor({ properties: { authenticationMethod: 'SCRAM-SHA-1' } })).toBe(0x8c);
  expect(await codeFor({ properties: { receiveMaximum: 0 } })).toBe(0x82);
  expect(await codeFor({ will: { topic: 'a/#', payload: 'x' } })).toBe(0x90);
  for (const [level, returnCode] of [
    [4, 2],
    [6, 1],
  ]) {
    const client = await openSocket(mqtt, 4);
    client.send(Buffer.from([0x10, 12, 0, 4, ...Buffer.from('MQTT'), level, 0, 0, 0, 0, 0]));
    expect(await client.rest()).toMatchObject([{ cmd: 'connack', returnCode }, { cmd: 'closed' }]);
  }
  expect(await (await openSocket(mqtt)).rest()).toEqual([{ cmd: 'closed' }]);
});
