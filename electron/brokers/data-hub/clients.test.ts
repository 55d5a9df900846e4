import { describe, expect, test } from 'vitest';
import { clientsPath } from '../../../shared/dialects/data-hub/routes';
import { badPosition, goodPosition, gpsPolicy, gpsSchema } from '../../../test-support/gps';
import { sendTo } from '../../../test-support/http';
import { linkTo } from '../../../test-support/publisher';
import { lasting, rawClient } from '../../../test-support/raw-client';
import { quotaPolicy, schemaBody, testSandbox } from '../../../test-support/sandbox';
import { serveHttp } from '../../../test-support/serve-http';
import { clientsOf } from '../broker';

const clientsAt = async (url: string) => clientsOf((await linkTo(url)).broker);

describe.each(['enterprise', 'edge'] as const)('on the sandbox as %s', (flavor) => {
  test('clients are listed and described, whatever their ids', async () => {
    const { mqtt, rest, add, call } = await testSandbox({ flavor });
    const clients = await clientsAt(rest);
    await add('behavior-policy', quotaPolicy());
    const id = 'truck-ü/connection?#%';
    const truck = await rawClient(mqtt, id, {
      ...lasting(60),
      keepalive: 300,
      username: 'u',
      password: Buffer.from('p'),
    });
    await truck.subscribe('$share/g/a', { qos: 2, rap: true, rh: 1 }, 5);
    await truck.publish('b', '');
    for (const other of ['10', '9', '..', ':id', 'connection'])
      await (await rawClient(mqtt, other, lasting())).leave();

    const { ids } = await clients.list();
    expect(ids).toEqual([':id', '..', '9', '10', 'connection', id]);
    expect(await clients.online(ids)).toEqual([id]);
    expect(await clients.describe(id)).toMatchObject({
      session: {
        connected: true,
        sessionExpiryInterval: 60,
        keepAlive: 300,
        username: 'u',
        mqttVersion: 'MQTTv5',
      },
      subscriptions: [
        {
          topicFilter: '$share/g/a',
          qos: 2,
          retainAsPublished: true,
          retainHandling: 1,
          subscriptionIdentifier: 5,
        },
      ],
      states: [{ policyId: 'quota', stateName: 'Publishing', variables: { publishCount: '1' } }],
    });
    expect((await call('GET', `${clientsPath}/${encodeURIComponent(id)}`)).body).not.toContain('password');
    for (const other of [':id', 'connection'])
      expect(await clients.describe(other)).toMatchObject({ session: { connected: false }, states: [] });
    await expect(clients.describe('none')).rejects.toThrow('knows no client "none"');
    await expect(clients.disconnect('.', true)).rejects.toThrow('no way to name');
    expect((await clients.list()).ids).toEqual(ids);
  });
});

test('a client is disconnected or invalidated, with or without its will', async () => {
  const { mqtt, rest } = await testSandbox();
  const clients = await clientsAt(rest);
  const witness = await rawClient(mqtt, 'witness');
  await witness.subscribe('wills');
  for (const how of ['disconnect', 'invalidate'] as const)
    for (const withWill of [true, false]) {
      const client = await rawClient(mqtt, 'a', { ...lasting(), will: { topic: 'wills', payload: how } });
      await clients[how]('a', withWill);
      expect(await client.rest()).toMatchObject([{ cmd: 'disconnect', reasonCode: 0x98 }, { cmd: 'closed' }]);
      expect(await witness.payloads()).toEqual(withWill ? [how] : []);
      expect((await clients.list()).ids.includes('a')).toBe(how === 'disconnect');
    }
});

test('an Edge gives only behavior states', async () => {
  const { mqtt, rest, add } = await testSandbox({ flavor: 'edge' });
  const { url } = await serveHttp((asked) =>
    asked.path.startsWith(clientsPath) ? { status: 404 } : sendTo(rest, asked),
  );
  const clients = await clientsAt(url);
  await add('behavior-policy', quotaPolicy());
  await rawClient(mqtt, 'truck-1');
  await expect(clients.list()).rejects.toThrow('does not list its clients');
  expect(await clients.describe('truck-1')).toMatchObject({
    session: undefined,
    states: [{ stateName: 'Connected' }],
  });
});

test("the sandbox changes a client's subscriptions, and publishes to it alone", async () => {
  const { mqtt, add, tools } = await testSandbox();
  await add('schema', schemaBody('gps', gpsSchema));
  await add('data-policy', gpsPolicy());
  const [one, two] = [await rawClient(mqtt, 'one'), await rawClient(mqtt, 'two')];
  const [topic, filter] = ['vehicles/7/gps', '$share/g/vehicles/#'];
  await two.publish(topic, goodPosition, { retain: true });
  await two.subscribe(filter);
  const send = (payload: string) =>
    tools().publishTo({ clientId: 'one', topic, payload, qos: 1, userProperties: [] });
  expect(await send(goodPosition)).toMatchObject({ outcome: 'delivered', isSubscribed: false });
  await tools().addSubscription({ clientId: 'one', filter, qos: 1 });
  expect([await send(badPosition), await send(goodPosition)]).toMatchObject([
    { outcome: 'dropped' },
    { isSubscribed: true },
  ]);
  expect([await one.payloads(), await two.payloads()]).toEqual([[goodPosition], []]);
  await tools().removeSubscription('one', filter);
  await expect(tools().removeSubscription('one', filter)).rejects.toThrow('does not subscribe');
  await expect(tools().addSubscription({ clientId: 'one', filter: 'a#', qos: 0 })).rejects.toThrow(
    'is not valid',
  );
});
