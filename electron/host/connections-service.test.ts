import { createBirpc } from 'birpc';
import { createPrivateKey } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { deserialize, serialize } from '../../shared/api/wire';
import { createAuthority } from '../../test-support/certificates';
import { emptyHub, tlsFront } from '../../test-support/connections';
import { fakeElectron } from '../../test-support/electron';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { sendTo } from '../../test-support/http';
import { mqttStandIn } from '../../test-support/mqtt-stand-in';
import { useOwnHome } from '../../test-support/publisher';
import { serveHttp } from '../../test-support/serve-http';
import { sluice } from '../../test-support/sluice';

/** One run of the main process, seen from a window. `backend` is that of a stand-in for Electron's safeStorage. */
async function launch(backend: string) {
  const { module } = fakeElectron({ backend });
  vi.resetModules();
  vi.doMock('electron', () => module);
  const host = (await import('./host')).createHost((await import('../shell/desktop')).desktop);
  onTestFinished(() => host.close());
  const wire = new EventEmitter();
  const received: string[] = [];
  wire.on('down', (text) => received.push(text));
  host.attach({ post: (text) => wire.emit('down', text), onMessage: (take) => wire.on('up', take) });
  const post = (text: string) => wire.emit('up', text);
  const rpc = createBirpc(
    { event() {} },
    { post, on: (take) => wire.on('down', take), serialize, deserialize },
  );
  const call = (name: string, input?: unknown) => rpc.call(...name.split('.'), input);
  async function connect(name: string) {
    await call('brokers.connect', { name });
    return call('brokers.state');
  }
  return { call, connect, received, close: () => host.close() };
}

const everyFileIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'))
    .join();

async function guardedBroker() {
  const home = useOwnHome();
  const broker = await mqttStandIn(({ password }) => ({ code: String(password) === 'hush-1' ? 0 : 0x86 }));
  const connection = { name: 'Plant', mqtt: [broker.url], auth: 'password', username: 'ada' };
  return { home, broker, connection, secrets: { login: 'hush-1' } };
}

test('a secret in safeStorage outlasts the run and a new name, but not a new address', async () => {
  const { home, connection, secrets } = await guardedBroker();
  const first = await launch('gnome_libsecret');
  expect(await first.call('connections.save', { connection, secrets })).toEqual({ login: 'safe-storage' });
  expect(everyFileIn(home)).not.toMatch(/hush|aHVzaC/);

  const { call, connect } = await launch('gnome_libsecret');
  const renamed = { ...connection, name: 'Works' };
  await call('connections.save', { connection: renamed, replaces: 'Plant' });
  expect(await connect('Works')).toMatchObject({ link: 'online' });

  const other = await mqttStandIn();
  const moved = { connection: { ...renamed, mqtt: [other.url] }, replaces: 'Works' };
  expect(await call('connections.secrets', moved)).toEqual({ vault: 'safe-storage', sources: {} });
  await call('connections.test', { ...moved, testId: '' });
  await call('connections.save', moved);
  expect(await call('brokers.state')).toMatchObject({
    needsLogin: true,
    failure: expect.stringContaining('needs its password'),
  });
  expect(other.connects).toEqual([]);
  expect(JSON.parse(readFileSync(join(home, 'secrets.json'), 'utf8')).secrets).toEqual([]);
});

test.runIf(process.platform === 'linux')(
  'without a keyring, a secret lasts for the run, or comes from its variable',
  async () => {
    const { home, connection, secrets } = await guardedBroker();
    const first = await launch('basic_text');
    expect(await first.call('connections.save', { connection, secrets })).toEqual({ login: 'run' });
    expect(await first.connect('Plant')).toMatchObject({ link: 'online' });
    expect(readdirSync(home)).not.toContain('secrets.json');
    await first.close();

    const { call, connect } = await launch('basic_text');
    expect(await connect('Plant')).toMatchObject({ failure: expect.stringContaining('SLUICE_SECRET_PLANT') });
    vi.stubEnv('SLUICE_SECRET_PLANT', 'hush-1');
    expect(await call('connections.secrets', { connection })).toEqual({
      vault: 'run',
      sources: { login: 'environment' },
    });
    expect(await connect('Plant')).toMatchObject({ link: 'online' });
  },
);

test('the app comes back to a lost broker, but tries a refused login only once', async () => {
  const { broker, connection, secrets } = await guardedBroker();
  const { call, connect } = await launch('kwallet6');
  await call('connections.save', { connection, secrets });
  await connect('Plant');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const link = async () => (await call('brokers.state')).link;
  broker.cut();
  await vi.waitUntil(async () => (await link()) === 'offline', { timeout: 20_000 });
  vi.advanceTimersByTime(2000);
  await vi.waitUntil(async () => (await link()) === 'online', { timeout: 20_000 });

  await call('connections.save', { connection, replaces: 'Plant', secrets: { login: 'wrong' } });
  await vi.advanceTimersByTimeAsync(600_000);
  expect(await call('brokers.state')).toMatchObject({
    needsLogin: true,
    failure: expect.stringContaining('refused the login'),
  });
  expect(broker.connects.map(({ password }) => String(password))).toEqual(['hush-1', 'hush-1', 'wrong']);
});

test('no secret reaches the window, the workspace or a log, even from a broker that repeats it', async () => {
  const home = useOwnHome();
  const workspace = temporaryWorkspace({ 'schemas/a/schema.json': {} });
  const authority = createAuthority();
  const own = authority.issue();
  const key = createPrivateKey(own.key).export({
    format: 'pem',
    type: 'pkcs8',
    cipher: 'aes-128-cbc',
    passphrase: 'hush-3',
  });
  const files = temporaryFolder({ 'ca.pem': authority.cert, 'own.pem': own.cert + key });
  const hub = await emptyHub();
  const rest = await serveHttp((asked) => {
    if (asked.method === 'GET') return sendTo(hub.url, asked);
    return { status: 400, body: { title: `Bad ${asked.headers.authorization}`, detail: 'hush-"1"' } };
  });
  const mqtt = await mqttStandIn(({ password }) => ({ code: 0x86, reasonString: `Not ${password}` }));
  const connection = {
    name: 'Plant',
    rest: `https://localhost:${(await tlsFront(rest.url, own)).port}`,
    mqtt: [mqtt.url],
    auth: 'password',
    username: 'ada',
    mqttLogin: { username: 'device' },
    tls: { trust: join(files, 'ca.pem'), certificate: join(files, 'own.pem') },
  };
  const secrets = { login: 'hush-"1"', mqttLogin: 'hush-2', passphrase: 'hush-3', trustPassword: 'hush-4' };

  const { call, connect, received } = await launch('gnome_libsecret');
  await call('workspace.open', { folder: workspace });
  await call('connections.test', { connection, secrets: { ...secrets, passphrase: 'hush-5' }, testId: '' });
  await call('connections.save', { connection, secrets });
  await call('connections.secrets', { connection });
  await call('connections.test', { connection, replaces: 'Plant', testId: '' });
  expect(await connect('Plant')).toMatchObject({ link: 'online' });
  const { planId } = await call('publish.plan', { type: 'publish' });
  await call('publish.apply', { planId, chosen: ['schema/a'] });
  const inAddress = { ...connection, rest: 'https://ada:hush-6@localhost' };
  await expect(call('connections.save', { connection: inAddress })).rejects.toThrow('may not hold');

  const everything = [received.join(), everyFileIn(home), everyFileIn(workspace)];
  for (const text of everything) expect(text).toContain('Bad Basic ***: ***');
  expect(everything[0]).toMatch(/Not \*\*\*/);
  expect(everything.join()).not.toMatch(/hush|YWRhOmh1c2g|PRIVATE KEY/);
});

test('the app follows a connection that the command line adds, changes and removes', async () => {
  const home = useOwnHome();
  const [first, second] = [await mqttStandIn(), await mqttStandIn()];
  const { call, connect, received } = await launch('unknown');
  const run = (...args: string[]) => sluice(['connection', ...args], { home });
  const lastTold = () =>
    deserialize(received.findLast((text) => text.includes('brokers.changed')) ?? '{}').a?.[1];
  await call('brokers.state');

  await run('add', 'plant', first.url);
  await expect.poll(lastTold).toMatchObject({ connections: [{ name: 'plant' }], link: 'offline' });
  await connect('plant');
  await run('add', 'other', second.url);
  await expect
    .poll(lastTold)
    .toMatchObject({ connections: [{ name: 'other' }, { name: 'plant' }], link: 'online' });
  expect([first.connects.length, second.connects.length]).toEqual([1, 0]);

  await run('add', 'plant', second.url, '--replace');
  await expect.poll(() => second.connects.length).toBe(1);
  await call('brokers.disconnect');
  await run('add', 'plant', first.url, '--replace');
  await expect.poll(lastTold).toMatchObject({ connections: [{}, { mqtt: [first.url] }], link: 'offline' });

  await run('remove', 'plant');
  await expect
    .poll(lastTold)
    .toEqual({ connections: [expect.objectContaining({ name: 'other' })], link: 'offline' });
  expect(first.connects).toHaveLength(1);
});
