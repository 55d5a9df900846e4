import { X509Certificate } from 'node:crypto';
import type { TlsOptions } from 'node:tls';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import type { TlsSettings } from '../../../shared/broker/tls';
import { diagnose, emptyHub, clientConfigAt, tlsFront } from '../../../test-support/connections';
import { startMosquitto } from '../../../test-support/mosquitto';
import { toolFolder } from '../../../test-support/openssl';
import { isBoringSsl } from '../../network/tls-library';
import { sendHttp } from '../http';
import { openMqtt } from '../mqtt';
import { openSslName } from './ciphers';

/** Mosquitto has no SNI, ALPN or stapling as a server, so for those a TLS front stands before it. */

const tools = toolFolder();
const trust = tools.path('ca.crt');

beforeAll(async () => {
  await tools.authority('ca', { key: 'rsa:2048' });
  await tools.authority('stranger');
  await tools.server('server', { by: 'ca', key: 'rsa:2048' });
  await tools.server('named', { by: 'ca' }, 'DNS:broker.test');
  const extensions = ['basicConstraints=CA:FALSE', 'extendedKeyUsage=OCSPSigning'];
  await tools.issue('responder', { by: 'ca', extensions });
  await tools.issue('foreign-responder', { by: 'stranger', extensions });
});

/** REST, MQTT and a WebSocket, each behind a front with these options. */
async function behindFronts(options: TlsOptions & { staple?: Buffer }) {
  const { ports } = await startMosquitto(undefined, [['protocol websockets']]);
  const targets = [(await emptyHub()).url, ...ports.map((port) => `mqtt://127.0.0.1:${port}`)];
  const fronts = await Promise.all(
    targets.map((target) => tlsFront(target, { ...tools.identity('server'), ...options })),
  );
  const addresses = ['https', 'mqtts', 'wss'].map(
    (scheme, index) => `${scheme}://localhost:${fronts[index].port}`,
  );
  return {
    fronts,
    seen: () => fronts.map(({ seen }) => seen.at(-1)),
    test: (tls: TlsSettings = {}) => diagnose(addresses, { tls: { trust, ...tls } }),
  };
}

const thrice = (words: RegExp) => Array(3).fill(expect.stringMatching(words));

test('SNI is the host unless it is set, and is the name that is verified', async () => {
  const usual = await behindFronts({});
  await usual.test();
  expect(usual.seen()).toMatchObject(Array(3).fill({ servername: 'localhost', version: 'TLSv1.3' }));
  const named = await behindFronts(tools.identity('named'));
  expect((await named.test()).failures).toEqual(thrice(/another host name: "broker.test", not "localhost"/));
  expect((await named.test({ serverName: 'broker.test' })).failures).toEqual([]);
  expect(named.seen()).toMatchObject(Array(3).fill({ servername: 'broker.test' }));
});

test('ALPN is offered as set, and what speaks HTTP can fall back to that', async () => {
  const own = await behindFronts({ ALPNProtocols: ['x-amzn-mqtt-ca'] });
  expect((await own.test({ alpn: ['mqtt', 'x-amzn-mqtt-ca'] })).failures).toEqual([]);
  expect(own.seen()).toMatchObject(Array(3).fill({ alpn: 'x-amzn-mqtt-ca' }));
  const web = await behindFronts({ ALPNProtocols: ['http/1.1'] });
  const { failures, addresses } = await web.test({ alpn: ['mqtt'] });
  expect(failures).toEqual([expect.stringContaining('none of the ALPN protocols')]);
  expect(addresses[1].steps.at(-1)?.outcome).toBe('failed');
});

test('an old version is spoken only when it is allowed', async () => {
  const old = await behindFronts({
    minVersion: 'TLSv1',
    maxVersion: 'TLSv1.1',
    ciphers: isBoringSsl ? undefined : 'DEFAULT:@SECLEVEL=0',
  });
  expect((await old.test()).failures).toEqual(thrice(/none of the allowed TLS versions/));
  expect((await old.test({ minVersion: '1.1' })).failures).toEqual([]);
  expect(old.seen()).toMatchObject(Array(3).fill({ version: 'TLSv1.1' }));
});

test.each([
  ['TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA', 'TLSv1.2', 'TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA'],
  ['ECDHE-RSA-AES256-GCM-SHA384', 'TLSv1.2', 'TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384'],
  // BoringSSL has no say among those of TLS 1.3: see libraries.interop.ts.
  ...(isBoringSsl ? [] : [['TLS_CHACHA20_POLY1305_SHA256', 'TLSv1.3', 'TLS_CHACHA20_POLY1305_SHA256']]),
])('with only %s, that is what is spoken', async (name, version, suite) => {
  const broker = await behindFronts({ ciphers: `DEFAULT:${openSslName(name)}:TLS_AES_128_GCM_SHA256` });
  expect((await broker.test({ ciphers: [name] })).failures).toEqual([]);
  expect(broker.seen()).toMatchObject(Array(3).fill({ version, suite }));
});

test("Mosquitto's own limits on versions and suites are met or named", async () => {
  const { ports } = await startMosquitto(undefined, [
    [...tools.listener('server'), 'tls_version tlsv1.3'],
    [...tools.listener('server'), 'ciphers ECDHE-RSA-AES128-GCM-SHA256'],
  ]);
  const tlsAt = async (index: number, tls: TlsSettings) =>
    (await diagnose(`mqtts://127.0.0.1:${ports[index]}`, { tls: { trust, ...tls } })).addresses[0].steps[2]
      .detail;
  expect(await tlsAt(1, {})).toMatch(/^TLS 1\.3/);
  expect(await tlsAt(1, { maxVersion: '1.2' })).toContain('none of the allowed TLS versions');
  expect(await tlsAt(2, { maxVersion: '1.2' })).toBe('TLS 1.2, TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256.');
  expect(await tlsAt(2, { ciphers: ['TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384'] })).toContain(
    'refused the TLS handshake',
  );
});

test('every suite that uses certificates is found by its Java name, as openssl lists them', async () => {
  const pairs = (await tools.run('openssl ciphers -stdname ALL'))
    .split('\n')
    .map((line) => line.split(/\s+/))
    .filter(([, , name]) => name && !/PSK|SRP|ADH|AECDH/.test(name));
  expect(pairs.length).toBeGreaterThan(25);
  expect(pairs.map(([java]) => openSslName(java))).toEqual(pairs.map(([, , name]) => name));
});

/** What openssl's responder says about a certificate. `V` is valid and `R` revoked; with neither it is not listed. */
async function answer({ status = 'V', signer = 'ca', about = 'server', hash = 'sha1' } = {}) {
  const { serialNumber } = new X509Certificate(tools.read(`${about}.crt`));
  const revoked = status === 'R' ? '250301120000Z,keyCompromise' : '';
  tools.write(
    'index',
    status && `${status}\t491231000000Z\t${revoked}\t${serialNumber.toUpperCase()}\tunknown\t/CN=${about}\n`,
  );
  await tools.run(`openssl ocsp -${hash} -issuer ca.crt -cert ${about}.crt -no_nonce -reqout request`);
  await tools.run(
    `openssl ocsp -index index -CA ca.crt -rsigner ${signer}.crt -rkey ${signer}.key -ndays 1 -reqin request -respout answer`,
  );
  return tools.read('answer');
}

test.each([
  ['the authority', {}],
  ['its responder', { signer: 'responder', hash: 'sha256' }],
])('a good stapled answer from %s is accepted', async (_, request) => {
  const { failures, steps } = await (
    await behindFronts({ staple: await answer(request) })
  ).test({ requireOcsp: true });
  expect(failures).toEqual([]);
  expect(steps.filter(({ step }) => step === 'tls').map(({ detail }) => detail)).toEqual(
    thrice(/OCSP answer good/),
  );
});

async function altered() {
  const staple = await answer();
  // The last digit of the time at which it was made.
  staple[staple.toString('latin1').search(/\d{14}Z/) + 13] ^= 1;
  return staple;
}

test.each<[string, () => Promise<Buffer | undefined>, RegExp]>([
  ['says revoked', () => answer({ status: 'R' }), /^tls: Its certificate was revoked on 2025-03-01/],
  ['says unknown', () => answer({ status: '' }), /does not know its certificate/],
  ['is about another certificate', () => answer({ about: 'named' }), /about another certificate/],
  ['is signed by the broker itself', () => answer({ signer: 'server' }), /not signed by its authority/],
  [
    "is signed by another's responder",
    () => answer({ signer: 'foreign-responder' }),
    /not signed by its authority/,
  ],
  ['was altered', altered, /not signed by its authority/],
  ['is cut short', async () => (await answer()).subarray(0, 200), /cannot be read/],
  ['is missing', async () => undefined, /stapled no OCSP answer/],
])('if the stapled answer %s, the broker is refused and is sent nothing', async (_, make, words) => {
  const staple = await make();
  const broker = await behindFronts({ staple });
  expect((await broker.test({ requireOcsp: !staple })).failures).toEqual(thrice(words));
  const [rest, ...mqtt] = ['https', 'mqtts', 'wss'].map(
    (scheme, index) => `${scheme}://localhost:${broker.fronts[index].port}`,
  );
  const clientConfig = clientConfigAt([rest, ...mqtt], {
    tls: { trust, requireOcsp: !staple },
    username: 'ada',
    secrets: { login: 'x' },
  });
  await expect(openMqtt(clientConfig)).rejects.toThrow(/revoked|OCSP/);
  await expect(sendHttp(clientConfig, { method: 'GET', url: new URL(rest) })).rejects.toThrow(/revoked|OCSP/);
  expect(broker.fronts.map(({ bytes }) => bytes())).toEqual([0, 0, 0]);
});

test('a stapled answer that has expired is refused', async () => {
  const broker = await behindFronts({ staple: await answer() });
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 2 * 24 * 3_600_000 });
  onTestFinished(() => void vi.useRealTimers());
  expect((await broker.test()).failures).toEqual(thrice(/OCSP answer expired on/));
});
