import { connectAsync } from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { rawClient } from '../../../test-support/raw-client';
import { testSandbox } from '../../../test-support/sandbox';

test('an MQTT 5 client is told the cap on keep-alive, if it asks for more or for none', async () => {
  const { mqtt } = await testSandbox({ maxKeepAlive: 60 });
  const told = async (keepalive: number) =>
    (await rawClient(mqtt, `c${keepalive}`, { keepalive })).connack.properties.serverKeepAlive;
  expect(await Promise.all([0, 1, 60, 61].map(told))).toEqual([60, undefined, undefined, 60]);
});

test('the cap is enforced on a silent client', async () => {
  const { mqtt } = await testSandbox({ maxKeepAlive: 1 });
  const silent = await rawClient(mqtt, 'silent', { keepalive: 0 });
  expect(await silent.next()).toMatchObject({ cmd: 'disconnect', reasonCode: 0x8d });
});

test.each([
  [5, 60],
  [4, 120],
] as const)(
  'a client of version %i that asks for 120 s ends up with %i',
  async (protocolVersion, seconds) => {
    const { mqtt, call } = await testSandbox({ maxKeepAlive: 60 });
    const client = await connectAsync(mqtt, {
      clientId: 'c',
      protocolVersion,
      keepalive: 120,
      reconnectPeriod: 0,
    });
    onTestFinished(() => client.endAsync(true));
    const { json } = await call('GET', '/api/v1/mqtt/clients/c');
    expect([client.keepalive, json.client.connection.keepAlive]).toEqual([seconds, seconds]);
  },
);

test.each([4, 5] as const)(
  'denied filters are refused to anonymous clients only (version %i)',
  async (protocolVersion) => {
    const { mqtt } = await testSandbox({ denySubscribe: ['test/nosubscribe', 'staff/#'] });
    const filters = ['test/nosubscribe', '$share/g/test/nosubscribe', 'staff/+/pay', 'test/other', '#'];
    const grantedTo = async (login: object) => {
      const client = await rawClient(mqtt, 'c', { protocolVersion, ...login });
      client.send({
        cmd: 'subscribe',
        messageId: 1,
        subscriptions: filters.map((topic) => ({ topic, qos: 1 })),
      });
      return (await client.next()).granted;
    };
    expect(await grantedTo({})).toEqual([0x80, 0x80, 0x80, 1, 1]);
    expect(await grantedTo({ username: 'ada' })).toEqual([1, 1, 1, 1, 1]);
  },
);
