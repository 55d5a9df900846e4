import { expect, onTestFinished, test, vi } from 'vitest';
import { listenAt } from '../../test-support/connections';
import { mqttStandIn } from '../../test-support/mqtt-stand-in';
import { reconnectDelay } from './retry';

test('it subscribes again to what it still wants, and says what the broker no longer grants', async () => {
  const broker = await mqttStandIn();
  broker.forbidden.add('never');
  const client = await listenAt(broker.url);
  for (const filter of ['kept', 'left', 'withdrawn']) await client.subscribe(filter, { qos: 1 });
  await expect(client.subscribe('never')).rejects.toThrow(
    'refused the subscription to "never": Not authorized.',
  );
  await client.unsubscribe('left');

  broker.subscribed.length = 0;
  broker.forbidden.add('withdrawn');
  broker.cut();
  await client.online(2);
  expect(broker.subscribed).toEqual(['kept 1', 'withdrawn 1']);
  expect(client.states.map(({ link, failure }) => [link, failure])).toEqual([
    ['online', undefined],
    ['reconnecting', `The connection to ${broker.url} was lost.`],
    ['online', expect.stringContaining('"withdrawn"')],
  ]);
});

test('a busy broker is tried again, and one that refuses the login is not', async () => {
  const codes = [0, 0x89, 0x88, 0x86];
  const broker = await mqttStandIn(() => ({ code: codes.shift() ?? 0 }));
  const client = await listenAt(broker.url, { username: 'ada', secrets: { login: 'x' } });
  broker.cut();
  await client.until(() => client.states.at(-1)?.link === 'offline');
  expect(client.states.map(({ link }) => link)).toEqual([
    'online',
    ...Array(3).fill('reconnecting'),
    'offline',
  ]);
  expect(() => client.client()).toThrow('not connected');
  expect(broker.connects).toHaveLength(4);
});

test('it does not fight another client for its id', async () => {
  const broker = await mqttStandIn();
  const client = await listenAt(broker.url, { clientId: 'fixed' });
  broker.disconnect(0x8e);
  await client.until(() => client.states.length === 2);
  expect(client.states[1]).toMatchObject({ link: 'offline', failure: expect.stringContaining('taken over') });
});

test('once it is closed, it leaves no connection and says no more', async () => {
  const broker = await mqttStandIn();
  const client = await listenAt(broker.url);
  await client.close();
  await client.until(() => broker.clients() === 0);
  expect(client.states).toHaveLength(1);
});

test('its pause doubles from a second to half a minute', () => {
  const random = vi.spyOn(Math, 'random').mockReturnValue(0.5);
  onTestFinished(() => random.mockRestore());
  expect([1, 2, 3, 5, 6, 2000].map((attempt) => reconnectDelay(attempt))).toEqual([
    1000, 2000, 4000, 16_000, 30_000, 30_000,
  ]);
});
