import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { diagnose, emptyHub, listenAt, clientConfigAt, tlsFront } from '../../../test-support/connections';
import { temporaryFolder, temporaryWorkspace } from '../../../test-support/folders';
import { startMosquitto } from '../../../test-support/mosquitto';
import { toolFolder } from '../../../test-support/openssl';
import { occupyPort } from '../../../test-support/ports';
import { startMicrosocks, startTinyproxy } from '../../../test-support/proxies';
import { testSandbox } from '../../../test-support/sandbox';
import { sluice } from '../../../test-support/sluice';
import { errorDetailsOf } from '../broker-error';
import { sendHttp } from '../http';

const tools = toolFolder();
const tls = { trust: tools.path('ca.crt') };

beforeAll(async () => {
  await tools.authority('ca');
  await tools.server('server', { by: 'ca' });
});

async function forThisTest(starting: ReturnType<typeof startTinyproxy>) {
  const proxy = await starting;
  onTestFinished(proxy.stop);
  return proxy;
}

function setEnvironment(variables: Record<string, string>) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** One address for each transport. */
async function startBrokers() {
  const secure = tools.listener('server');
  const { ports } = await startMosquitto(undefined, [
    secure,
    ['protocol websockets'],
    ['protocol websockets', ...secure],
  ]);
  const hub = await emptyHub();
  const front = await tlsFront(hub.url, tools.identity('server'));
  const [mqtt, mqtts, ws, wss] = ['mqtt', 'mqtts', 'ws', 'wss'].map(
    (scheme, index) => `${scheme}://127.0.0.1:${ports[index]}`,
  );
  return {
    hub,
    addresses: { http: hub.url, https: `https://127.0.0.1:${front.port}`, mqtt, mqtts, ws, wss },
  };
}

/** For each transport, the proxy that the test went through. */
async function routesOf(addresses: Record<string, string>, settings = {}) {
  const routes: Record<string, string> = {};
  for (const [scheme, address] of Object.entries(addresses)) {
    const { failures, steps } = await diagnose(address, { tls, ...settings });
    expect(failures, scheme).toEqual([]);
    routes[scheme] =
      /\(from (.+)\)/.exec(steps.find(({ step }) => step === 'proxy')?.detail ?? '')?.[1] ?? 'direct';
  }
  return routes;
}

const portOf = (address: string) => new URL(address).port;

test('REST and WebSockets follow the variable for their scheme, and plain MQTT goes direct', async () => {
  const { addresses } = await startBrokers();
  const [plain, secure] = [await forThisTest(startTinyproxy()), await forThisTest(startTinyproxy())];
  setEnvironment({ http_proxy: `127.0.0.1:${plain.port}`, HTTPS_PROXY: secure.url });
  expect(await routesOf(addresses)).toEqual({
    http: 'http_proxy',
    ws: 'http_proxy',
    https: 'HTTPS_PROXY',
    wss: 'HTTPS_PROXY',
    mqtt: 'direct',
    mqtts: 'direct',
  });
  const asked = (log: string) => [...new Set(log.match(/(CONNECT |GET http:\/\/)127\.0\.0\.1:\d+/g))];
  await expect
    .poll(() => [asked(plain.log()), asked(secure.log())])
    .toEqual([
      [`GET ${addresses.http}`, `CONNECT 127.0.0.1:${portOf(addresses.ws)}`],
      [`CONNECT 127.0.0.1:${portOf(addresses.https)}`, `CONNECT 127.0.0.1:${portOf(addresses.wss)}`],
    ]);

  setEnvironment({ NO_PROXY: `example.com, 127.0.0.1:${portOf(addresses.wss)}` });
  expect(await routesOf(addresses)).toMatchObject({ https: 'HTTPS_PROXY', wss: 'direct' });
  expect(new Set(Object.values(await routesOf(addresses, { proxy: 'none' })))).toEqual(new Set(['direct']));
});

test.each([
  ['HTTP', () => startTinyproxy('BasicAuth ada hush')],
  ['SOCKS', () => startMicrosocks('-u', 'ada', '-P', 'hush')],
])("a connection's own %s proxy carries every transport, with its login", async (_, start) => {
  const { addresses, hub } = await startBrokers();
  const proxy = await forThisTest(start());
  setEnvironment({ NO_PROXY: '*' });
  const own = { proxy: proxy.url.replace('//', '//ada@'), secrets: { proxyPassword: 'hush' } };
  expect(new Set(Object.values(await routesOf(addresses, own)))).toEqual(new Set(['the connection']));
  expect(hub.requests.filter(({ headers }) => 'proxy-authorization' in headers)).toEqual([]);
  const client = await listenAt(addresses.wss, { ...own, tls });
  await client.client().subscribeAsync('a');
  await client.echo('a', 'x'.repeat(300_000));

  for (const address of Object.values(addresses)) {
    const wrong = await diagnose(address, { ...own, tls, secrets: { proxyPassword: 'not-it' } });
    expect(wrong.failures).toEqual([
      expect.stringMatching(
        /^proxy: The proxy \S+ \(from the connection\) refused the login.*SLUICE_PROXY_PASSWORD_PLANT/,
      ),
    ]);
    const none = await diagnose(address, { proxy: proxy.url, tls });
    expect(none.failures).toEqual([expect.stringMatching(/^proxy: .* asks for a login/)]);
  }
});

test("a proxy's refusal is named as its own, and is not taken for the broker's", async () => {
  const { addresses, hub } = await startBrokers();
  const failure = async (address: string, proxy: string) =>
    (await diagnose(address, { proxy, tls })).failures.join();
  const { url: closed } = await forThisTest(startTinyproxy('Deny 127.0.0.1'));
  for (const address of [addresses.http, addresses.https, addresses.wss])
    expect(await failure(address, closed)).toMatch(
      /^proxy: The proxy \S+ \(from the connection\) refused the connection: 403 Forbidden/,
    );
  const { url: only443 } = await forThisTest(startTinyproxy('ConnectPort 443'));
  expect(await failure(addresses.ws, only443)).toMatch(
    /^proxy: .*refused the connection: 403.*allow this host and port/,
  );
  expect(hub.requests).toEqual([]);
  expect(await failure(addresses.http, only443)).toBe('');

  const { port, release } = await occupyPort();
  const { url: open } = await forThisTest(startTinyproxy());
  await release();
  for (const scheme of ['http', 'https'])
    expect(await failure(`${scheme}://127.0.0.1:${port}`, open)).toMatch(
      /^proxy: .* could not connect to it: 50\d/,
    );
  expect(await failure(addresses.https, `http://127.0.0.1:${port}`)).toMatch(
    /^proxy: .* cannot be used: the connection was refused/,
  );
});

test("a refused proxy login is not tried again, and the broker's certificate is still checked in a tunnel", async () => {
  const { addresses } = await startBrokers();
  const { url } = await forThisTest(startTinyproxy('BasicAuth ada hush'));
  const ask = (settings: object) =>
    sendHttp(clientConfigAt(addresses.https, settings), {
      method: 'GET',
      url: new URL(addresses.https),
    }).catch((error) => error);
  expect(errorDetailsOf(await ask({ proxy: url, tls }))).toMatchObject({ needsLogin: true });
  const admitted = { proxy: url.replace('//', '//ada@'), secrets: { proxyPassword: 'hush' } };
  expect((await ask(admitted)).message).toContain('not trusted here');
});

test('a proxy that speaks TLS is verified as the system would', async () => {
  const { addresses } = await startBrokers();
  const front = await tlsFront((await forThisTest(startTinyproxy())).url, tools.identity('server'));
  const proxy = `https://127.0.0.1:${front.port}`;
  expect((await diagnose(addresses.wss, { proxy, tls })).failures.join()).toMatch(
    /^proxy: .*cannot be used: .*not trusted here/,
  );
  setEnvironment({ SSL_CERT_FILE: tls.trust });
  expect(new Set(Object.values(await routesOf(addresses, { proxy })))).toEqual(new Set(['the connection']));
});

test('the command publishes through a proxy, and never shows its password', async () => {
  const { rest } = await testSandbox();
  const proxy = await forThisTest(startTinyproxy('BasicAuth ada hush-1'));
  const [cwd, home] = [temporaryWorkspace({ 'schemas/a/schema.json': {} }), temporaryFolder()];
  const run = (line: string, env: Record<string, string>) => sluice(line.split(' '), { cwd, home, env });
  const withLogin = (login: string) => proxy.url.replace('//', `//${login}@`);

  const refused = await run(`publish --yes --broker ${rest}`, { HTTP_PROXY: withLogin('ada:hush-2') });
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('(from HTTP_PROXY) refused the login'),
  });
  expect(
    await run(`publish --yes --broker ${rest}`, { HTTP_PROXY: withLogin('ada:hush%2D1') }),
  ).toMatchObject({ status: 0 });
  await expect.poll(proxy.log).toContain(`POST ${rest}/api/v1/data-hub/schemas`);

  const withPassword = await run(`connection add plant ${rest} --proxy ${withLogin('ada:hush-1')}`, {});
  expect(withPassword).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('may not hold a password'),
  });
  const added = await run(`connection add plant ${rest} --proxy ${withLogin('ada')}`, {});
  expect(added.stdout).toContain('Give its proxy password in SLUICE_PROXY_PASSWORD_PLANT.');
  const tested = await run('connection test plant', { SLUICE_PROXY_PASSWORD_PLANT: 'hush-1' });
  expect(tested).toMatchObject({ status: 0, stdout: expect.stringMatching(/ok +Proxy/) });
  expect(JSON.stringify([refused.stderr, withPassword.stderr, tested.stdout])).not.toContain('hush');
});
