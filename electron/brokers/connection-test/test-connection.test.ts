import { lookup } from 'node:dns/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { createAuthority } from '../../../test-support/certificates';
import { diagnose, emptyHub, tlsFront } from '../../../test-support/connections';
import { temporaryFolder } from '../../../test-support/folders';
import { mqttStandIn } from '../../../test-support/mqtt-stand-in';
import { occupyPort } from '../../../test-support/ports';
import { serveHttp } from '../../../test-support/serve-http';

vi.mock('node:dns/promises', { spy: true });

const authority = createAuthority('Plant CA');
const good = authority.issue();
const trusting = () => ({ trust: join(temporaryFolder({ 'ca.pem': authority.cert }), 'ca.pem') });
const login = { username: 'ada', secrets: { login: 'hush-1' } };

async function secureBroker(identity = good) {
  const [hub, broker] = [await emptyHub(), await mqttStandIn()];
  const [rest, mqtt] = [await tlsFront(hub.url, identity), await tlsFront(broker.url, identity)];
  return { hub, broker, addresses: [`https://localhost:${rest.port}`, `mqtts://localhost:${mqtt.port}`] };
}

test('a good connection passes each step, and shows the chain', async () => {
  const { addresses } = await secureBroker();
  const result = await diagnose(addresses, { ...login, tls: trusting() });
  const steps = 'settings name tcp tls login data-hub name tcp tls login'.split(' ');
  expect(result.outcomes).toEqual(steps.map((step) => `${step} passed`));
  expect(result.broker).toEqual({ product: 'enterprise' });
  expect(result.steps[3].chain).toMatchObject([
    { subject: 'localhost', issuer: 'Plant CA', names: ['localhost', '127.0.0.1'] },
    { subject: 'Plant CA' },
  ]);
});

test.each([
  ['an unknown authority', good, false, /not trusted here: "Plant CA"\. Give that authority's certificate/],
  ['a self-signed certificate', createAuthority('localhost'), true, /self-signed.*as the CA certificate/],
  [
    'another host name',
    authority.issue({ hosts: ['a.test'] }),
    true,
    /"a.test", not "localhost"\. Use that name/,
  ],
  [
    'an expired certificate',
    authority.issue({ days: -2 }),
    true,
    /expired on \d{4}-\d\d-\d\d\. Have it renewed/,
  ],
])('%s is refused before any login, unless verification is off', async (_, identity, trusts, words) => {
  const { hub, broker, addresses } = await secureBroker(identity);
  const tls = trusts ? trusting() : {};
  // That switch of Node's would turn verification off where no view shows it.
  vi.stubEnv('NODE_TLS_REJECT_UNAUTHORIZED', '0');
  const refused = await diagnose(addresses, { ...login, tls });
  expect(refused.failures).toEqual([expect.stringMatching(words), expect.stringMatching(words)]);
  expect(refused.steps.at(-1)).toMatchObject({
    step: 'tls',
    chain: expect.arrayContaining([expect.anything()]),
  });
  expect([hub.requests, broker.connects]).toEqual([[], []]);

  const allowed = await diagnose(addresses, { ...login, tls: { ...tls, insecure: true } });
  expect(allowed.failures).toEqual([]);
  expect(allowed.steps.at(-2)).toMatchObject({ outcome: 'warning', remedy: expect.stringMatching(words) });
});

test('a certificate that is about to expire is a warning', async () => {
  const { addresses } = await secureBroker(authority.issue({ days: 10 }));
  const { steps } = await diagnose(addresses[1], { tls: trusting() });
  expect(steps[3]).toMatchObject({
    outcome: 'warning',
    remedy: expect.stringContaining('"localhost" expires on'),
  });
});

test('an unknown name, a closed port, a plain port and a silent one each fail at their own step', async () => {
  const failure = async (address: string, timeout?: number) =>
    (await diagnose(address, { timeout })).failures.join();
  vi.mocked(lookup).mockRejectedValueOnce(Object.assign(new Error('lookup'), { code: 'ENOTFOUND' }));
  expect(await failure('mqtt://localhost')).toMatch(/^name: There is no host of that name\. Check/);
  const { port, release } = await occupyPort();
  await release();
  expect(await failure(`mqtt://127.0.0.1:${port}`)).toMatch(/^tcp: The connection was refused\. Check/);
  const { url } = await emptyHub();
  expect(await failure(url.replace('http', 'https'))).toMatch(
    /^tls: It does not speak TLS on this port\. Give/,
  );
  expect(await failure(url.replace('http', 'ws'))).toMatch(/^login: It answered 404 .* \/mqtt/);
  expect(await failure(url.replace('http', 'mqtt'))).toMatch(/^login: .*its MQTT port/);
  expect(await failure((await mqttStandIn(() => 'stall')).url, 500)).toContain('did not answer within 0.5 s');
  expect(await failure((await serveHttp(() => ({ status: 404 }))).url)).toMatch(/^data-hub: .*not as HiveMQ/);
});

const connackCodes = {
  '3.1.1': [1, 2, 3, 4, 5],
  '5': [
    128, 129, 130, 131, 132, 133, 134, 135, 136, 137, 138, 140, 144, 149, 151, 153, 154, 155, 156, 157, 159,
  ],
};

test.each(['3.1.1', '5'] as const)(
  'each CONNACK code of MQTT %s has its own cause, and a remedy',
  async (mqttVersion) => {
    const causes = new Set<string>();
    for (const code of connackCodes[mqttVersion]) {
      const broker = await mqttStandIn(() => ({ code }));
      const last = (await diagnose(broker.url, { ...login, mqttVersion })).steps[3];
      expect(last).toMatchObject({
        step: 'login',
        outcome: 'failed',
        remedy: expect.stringMatching(/^[A-Z].*\.$/),
      });
      causes.add(new RegExp(`\\((.+), code ${code}\\)`).exec(last.detail)?.[1] ?? 'no known reason');
      expect(broker.connects).toHaveLength(1);
    }
    expect(causes).not.toContain('no known reason');
    expect(causes.size).toBe(connackCodes[mqttVersion].length);
  },
);

test('a broker that lacks MQTT 5 is spoken to in 3.1.1', async () => {
  const broker = await mqttStandIn(({ protocolVersion }) => ({
    code: protocolVersion === 5 ? 1 : 0,
    asVersion: 4,
  }));
  expect((await diagnose(broker.url)).steps[3].detail).toBe('Let in without a user name, over MQTT 3.1.1.');
});

test('a login that REST refuses is not tried over MQTT, unless that has its own', async () => {
  const [hub, broker] = [await serveHttp(() => ({ status: 401 })), await mqttStandIn()];
  expect((await diagnose([hub.url, broker.url], login)).outcomes.at(-1)).toBe('login skipped');
  expect(hub.requests.filter(({ headers }) => headers.authorization)).toHaveLength(1);
  const own = {
    mqttLogin: { username: 'device' },
    clientId: 'a-{random}',
    secrets: { login: 'one', mqttLogin: 'two' },
  };
  await diagnose([hub.url, broker.url], { ...login, ...own });
  expect(broker.connects).toMatchObject([
    { username: 'device', password: Buffer.from('two'), clientId: expect.stringMatching(/^a-\w{12}$/) },
  ]);
});
