import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import type { TlsSettings } from '../../../shared/broker/tls';
import { diagnose, clientConfigAt } from '../../../test-support/connections';
import { startMosquitto } from '../../../test-support/mosquitto';
import { toolFolder } from '../../../test-support/openssl';
import { isBoringSsl } from '../../network/tls-library';
import { openMqtt } from '../mqtt';
import { loadCredentials } from './credentials';

/** Where Electron's BoringSSL and Node's OpenSSL part. The suite runs on both, against servers with OpenSSL. */

const tools = toolFolder();
const trust = tools.path('ca.crt');
const hosts = 'subjectAltName=IP:127.0.0.1';

beforeAll(async () => {
  await tools.authority('ca', { key: 'rsa:2048' });
  const limited = (usage: string) => ['basicConstraints=CA:FALSE', hosts, `keyUsage=${usage}`];
  await Promise.all([
    tools.server('rsa', { by: 'ca', key: 'rsa:2048' }),
    tools.server('p521', { by: 'ca', key: 'ec -pkeyopt ec_paramgen_curve:P-521' }),
    tools.server('ed25519', { by: 'ca', key: 'ed25519' }),
    tools.server('pss', { by: 'ca', key: 'rsa-pss' }),
    tools.issue('127.0.0.1', { by: 'ca' }),
    tools.issue('sha1', { by: 'ca', key: 'rsa:2048 -sha1' }),
    tools.issue('no-signing', { by: 'ca', key: 'rsa:2048', extensions: limited('keyEncipherment') }),
    tools.issue('lone', { extensions: limited('digitalSignature') }),
  ]);
});

async function mosquittoWith(certificate: string, ...settings: string[]) {
  const mosquitto = await startMosquitto([
    'allow_anonymous true',
    ...tools.listener(certificate),
    ...settings,
  ]);
  const address = `mqtts://127.0.0.1:${mosquitto.port}`;
  const failure = async (tls: TlsSettings = {}) =>
    (await diagnose(address, { tls: { trust, ...tls } })).failures.join();
  return { ...mosquitto, address, failure };
}

/** The TLS step against `openssl s_server`, for what Mosquitto has no setting. */
async function tlsStepAt(flags: string, tls: TlsSettings = {}) {
  const args = `s_server -accept 127.0.0.1:0 -www -cert rsa.crt -key rsa.key ${flags}`.split(' ');
  const server = spawn('openssl', args, { cwd: tools.path('.') });
  onTestFinished(() => void server.kill());
  const lines = createInterface(server.stdout);
  const accepting = new Promise<string>((resolve) =>
    lines.on('line', (line) => line.startsWith('ACCEPT') && resolve(line)),
  );
  const line = await Promise.race([accepting, once(server, 'exit').then(() => expect.unreachable())]);
  const { steps } = await diagnose(`https://${line.split(' ')[1]}`, { tls: { trust, ...tls } });
  return steps.find(({ step }) => step === 'tls');
}

test.each(['p521', 'ed25519'])(
  'a broker with a %s certificate is reached, under TLS 1.2 and 1.3',
  async (name) => {
    const { failure } = await mosquittoWith(name);
    expect([await failure(), await failure({ maxVersion: '1.2' })]).toEqual(['', '']);
  },
);

test('a server with only the P-521 curve is reached', async () => {
  expect(await tlsStepAt('-groups P-521')).toMatchObject({ outcome: 'passed' });
});

test('what only OpenSSL speaks works there, and elsewhere has its likely cause named', async () => {
  const onlyOpenSsl = (words: RegExp) => (isBoringSsl ? expect.stringMatching(words) : '');
  expect(await (await mosquittoWith('pss')).failure()).toEqual(onlyOpenSsl(/RSA-PSS certificate/));
  const cbc = await mosquittoWith('rsa', 'ciphers ECDHE-RSA-AES256-SHA384');
  expect(await cbc.failure({ maxVersion: '1.2' })).toEqual(onlyOpenSsl(/only DHE or CBC-SHA2 suites/));
  expect(await cbc.failure({ ciphers: ['TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA384'] })).toEqual(
    onlyOpenSsl(
      /^settings: The desktop app's TLS library does not have "TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA384"/,
    ),
  );
  expect(await (await mosquittoWith('no-signing')).failure()).toEqual(
    onlyOpenSsl(/key usage does not allow signing.*digitalSignature/),
  );
});

test('a list of suites serves on both libraries, as long as each has one of them', async () => {
  const ciphers = ['ECDHE-RSA-AES256-SHA384', 'DHE-RSA-AES128-GCM-SHA256', 'ECDHE-RSA-AES128-GCM-SHA256'];
  expect(await (await mosquittoWith('rsa')).failure({ ciphers })).toBe('');
});

test('3DES and made-up suites of TLS 1.3 are refused by name', async () => {
  const { failure } = await mosquittoWith('rsa');
  for (const name of ['TLS_RSA_WITH_3DES_EDE_CBC_SHA', 'DES-CBC3-SHA', 'TLS_AES_512_GCM_SHA1024'])
    expect(await failure({ ciphers: [name, 'TLS_AES_128_GCM_SHA256'] })).toContain(
      `no cipher suite named "${name}"`,
    );
});

test('no login crosses under a suite of TLS 1.3 that was not chosen, verified or not', async () => {
  const broker = await mosquittoWith('rsa', 'ciphers_tls1.3 TLS_AES_256_GCM_SHA384');
  for (const insecure of [false, true]) {
    const tls = { trust, insecure, ciphers: ['TLS_CHACHA20_POLY1305_SHA256'] };
    await expect(
      openMqtt(clientConfigAt(broker.address, { tls, username: 'ada', secrets: { login: 'x' } })),
    ).rejects.toThrow(
      isBoringSsl ? 'it chose the cipher suite TLS_AES_256_GCM_SHA384' : 'refused the TLS handshake',
    );
  }
  expect(broker.log.join()).not.toContain('New client connected');
  expect(await broker.failure({ ciphers: ['TLS_AES_256_GCM_SHA384'] })).toBe('');
});

test.runIf(isBoringSsl)('a client key of a type that the server does not take is named', async () => {
  const tls = { certificate: tools.path('ed25519.crt'), key: tools.path('ed25519.key') };
  expect(await tlsStepAt('-Verify 1 -client_sigalgs rsa_pss_rsae_sha256', tls)).toMatchObject({
    detail: "It does not take the client certificate's type of key.",
    remedy: expect.stringContaining('RSA or P-256'),
  });
});

test('a self-signed certificate that may sign no other is called self-signed, and can be trusted', async () => {
  const { failure } = await mosquittoWith('lone');
  expect(await failure()).toContain('Its certificate is self-signed');
  expect(await failure({ trust: tools.path('lone.crt') })).toBe('');
});

test('an IP address that is only the common name is refused, with the way to fix it', async () => {
  expect(await (await mosquittoWith('127.0.0.1')).failure()).toMatch(
    /IP address counts only in subjectAltName\. Have it issued again with subjectAltName=IP:127\.0\.0\.1/,
  );
});

test.skipIf(isBoringSsl)('a client certificate that is signed with SHA-1 is named as such', async () => {
  const tls = { certificate: tools.path('sha1.crt'), key: tools.path('sha1.key') };
  expect(await (await mosquittoWith('rsa')).failure(tls)).toMatch(/signed with SHA-1.*again with SHA-256/);
});

test.each(['SSL_CERT_FILE', 'NODE_EXTRA_CA_CERTS'])(
  'an authority in %s is trusted, unless the connection names its own',
  async (variable) => {
    const { failure } = await mosquittoWith('rsa');
    expect(await failure({ trust: undefined })).toContain('not trusted here');
    vi.stubEnv(variable, trust);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await failure({ trust: undefined })).toBe('');
    expect(await failure({ trust: tools.path('lone.crt') })).toContain('not trusted here');
  },
);

test('the calling thread is free while a slow key store opens', async () => {
  await tools.run(
    'openssl pkcs12 -export -in rsa.crt -inkey rsa.key -iter 200000 -passout pass:secret -out slow.p12',
  );
  const tls = { trust, certificate: tools.path('slow.p12') };
  const before = performance.eventLoopUtilization();
  const { own } = await loadCredentials(
    clientConfigAt('mqtts://localhost', { tls, secrets: { passphrase: 'secret' } }),
  );
  expect(own?.[0].subject).toBe('CN=rsa');
  // A share of the same stretch of time, so it holds on a machine of any speed. On one thread it is 1.
  expect(performance.eventLoopUtilization(before).utilization).toBeLessThan(0.5);
});
