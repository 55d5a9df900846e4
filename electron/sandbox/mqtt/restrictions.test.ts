import { connectAsync, type IClientOptions, type IConnackPacket } from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { rawClient } from '../../../test-support/raw-client';
import { testSandbox } from '../../../test-support/sandbox';

async function connect(url: string, options: IClientOptions) {
  const client = await connectAsync(url, { reconnectPeriod: 0, ...options });
  onTestFinished(() => client.endAsync(true));
  return client;
}

test('an MQTT 5 client is told the cap on keep-alive, if it asks for more or for none', async () => {
  const { mqtt } = await testSandbox({ maxKeepAlive: 60 });
  const told = async (keepalive: number) => {
    const client = await connect(mqtt, { protocolVersion: 5, keepalive });
    return (client as unknown as { connackPacket: IConnackPacket }).connackPacket.properties?.serverKeepAlive;
  };
  expect(await Promise.all([0, 1, 60, 61].map(told))).toEqual([60, undefined, undefined, 60]);
});

test('the cap is enforced on a silent client', async () => {
  const { mqtt } = await testSandbox({ maxKeepAlive: 1 });
  const silent = await rawClient(mqtt, 'silent', { keepalive: 0 });
  expect(await silent.next()).toMatchObject({ cmd: 'disconnect', reasonCode: 0x8d });
});

test('an MQTT 3.1.1 client past the cap is refused, and the events say why', async () => {
  const { mqtt, events } = await testSandbox({ maxKeepAlive: 60 });
  await connect(mqtt, { protocolVersion: 4, keepalive: 60 });
  for (const keepalive of [0, 61])
    await expect(connect(mqtt, { protocolVersion: 4, keepalive })).rejects.toMatchObject({ code: 2 });
  await expect.poll(() => events.at(-1)?.detail).toContain('keep-alive is 61 s');
});

test.each([4, 5] as const)('denied filters are refused to anonymous clients only (version %i)', async (protocolVersion) => {
  const { mqtt } = await testSandbox({ denySubscribe: ['test/nosubscribe', 'staff/#'] });
  const filters = ['test/nosubscribe', '$share/g/test/nosubscribe', 'staff/+/pay', 'test/other', '#'];
  const grantedTo = async (login: object) => {
    const client = await rawClient(mqtt, 'c', { protocolVersion, ...login });
    client.send({ cmd: 'subscribe', messageId: 1, subscriptions: filters.map((topic) => ({ topic, qos: 1 })) });
    return (await client.next()).granted;
  };
  expect(await grantedTo({})).toEqual([0x80, 0x80, 0x80, 1, 1]);
  expect(await grantedTo({ username: 'ada' })).toEqual([1, 1, 1, 1, 1]);
});
