import { beforeAll, describe, expect, test } from 'vitest';
import { mqttVersions } from '../../shared/broker/connection';
import { diagnose, listenAt } from '../../test-support/connections';
import { startMosquitto } from '../../test-support/mosquitto';
import { toolFolder } from '../../test-support/openssl';

const tools = toolFolder();
const trust = tools.path('ca.crt');
const login = { username: 'ada', secrets: { login: 'pässword' } };

beforeAll(async () => {
  await tools.authority('ca');
  await tools.server('server', { by: 'ca' });
  await tools.run('mosquitto_passwd -c -b users ada pässword');
  await tools.run('mosquitto_passwd -c -b other-users ada changed');
});

async function start(users = 'users', fixedPorts?: number[]) {
  const [secure, ws] = [tools.listener('server'), 'protocol websockets'];
  const listeners = [secure, [ws], [ws, ...secure]];
  const mosquitto = await startMosquitto([`password_file ${tools.path(users)}`], listeners, fixedPorts);
  const [mqtt, mqtts, plain, wss] = mosquitto.ports.map((port) => `127.0.0.1:${port}`);
  return {
    ...mosquitto,
    mqtt: `mqtt://${mqtt}`,
    mqtts: `mqtts://${mqtts}`,
    ws: `ws://${plain}/mqtt`,
    wss: `wss://${wss}/mqtt`,
  };
}

describe.each(mqttVersions)('MQTT %s', (mqttVersion) => {
  const settings = { ...login, mqttVersion, tls: { trust } };

  test.each(['mqtt', 'mqtts', 'ws', 'wss'] as const)(
    'over %s logs in, and after a restart comes back and subscribes again',
    async (scheme) => {
      const mosquitto = await start();
      const client = await listenAt(mosquitto[scheme], settings);
      await client.subscribe('plant/#', { qos: 1 });
      await client.echo('plant/a', 'before');
      // Mosquitto's own word for the protocol that was spoken.
      await client.until(() => mosquitto.log.join().includes(mqttVersion === '5' ? '(p5,' : '(p2,'));

      await mosquitto.stop();
      await client.until(() => client.states.at(-1)?.failure?.includes('the connection was refused'));
      await start('users', mosquitto.ports);
      await client.online(2);
      await client.echo('plant/a', 'after');
      expect(client.heard).toEqual(['before', 'after']);
      expect(client.states.at(-1)).toEqual({
        link: 'online',
        address: mosquitto[scheme],
        version: mqttVersion,
      });
    },
  );

  test('a wrong password is tried on one node only', async () => {
    const [first, second] = [await start(), await start()];
    const wrong = { ...settings, secrets: { login: 'wrong' } };
    await expect(listenAt([first.mqtts, second.mqtts], wrong)).rejects.toThrow('refused the login');
    expect(second.log.join()).not.toContain('New connection');
    const { failures, steps } = await diagnose([first.wss, second.mqtt], wrong);
    expect(failures).toEqual([
      expect.stringMatching(/^login: It refused the login \(not authorized, code (5|135)\)\. Check/),
    ]);
    expect(steps.at(-1)).toMatchObject({ step: 'login', outcome: 'skipped' });
  });
});

test('a cluster: it passes over a node that is down, and moves on when its own goes', async () => {
  const [down, first, second] = [await start(), await start(), await start()];
  await down.stop();
  const client = await listenAt([down.mqtt, first.mqtts, second.wss], { ...login, tls: { trust } });
  await client.subscribe('plant/#');
  await first.stop();
  await client.online(2);
  await client.echo('plant/a', 'moved');
  expect(client.states.flatMap(({ address }) => address ?? [])).toEqual([first.mqtts, second.wss]);
});

test('a password that no longer works ends the reconnecting', async () => {
  const mosquitto = await start();
  const client = await listenAt(mosquitto.mqtt, login);
  await mosquitto.stop();
  await start('other-users', mosquitto.ports);
  await client.until(() => client.states.at(-1)?.link === 'offline');
  expect(client.states.at(-1)).toMatchObject({
    needsLogin: true,
    failure: expect.stringContaining('refused the login'),
  });
});

test('each mix-up of scheme and port is named', async () => {
  const { ports } = await start();
  const [mqtt, mqtts, ws] = ports.map((port) => `127.0.0.1:${port}`);
  const failure = async (address: string) =>
    (await diagnose(address, { ...login, tls: { trust } })).failures.join();
  expect(await failure(`mqtts://${mqtt}`)).toMatch(/^tls: .*without TLS/);
  expect(await failure(`wss://${ws}`)).toMatch(/^tls: .*without TLS/);
  expect(await failure(`mqtt://${mqtts}`)).toMatch(/^login: .*expects TLS/);
  expect(await failure(`ws://${mqtt}`)).toMatch(/^login: .*check the port/i);
  expect(await failure(`http://${mqtt}`)).toMatch(/^login: .*check the port/i);
});
