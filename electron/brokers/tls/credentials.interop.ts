import { copyFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import type { Secrets } from '../../../shared/broker/secrets';
import type { TlsSettings } from '../../../shared/broker/tls';
import { diagnose, emptyHub, listenAt, clientConfigAt, tlsFront } from '../../../test-support/connections';
import { startMosquitto } from '../../../test-support/mosquitto';
import { toolFolder } from '../../../test-support/openssl';
import { sendHttp } from '../http';

/** Every form of certificate, key and store, as openssl and keytool write them, over MQTT, WebSocket and REST. */

const tools = toolFolder();
const { run, path } = tools;

beforeAll(async () => {
  await tools.authority('ca', { key: 'rsa:2048' });
  await tools.authority('stranger');
  await tools.authority('middle', { by: 'ca' });
  await tools.server('server', { by: 'ca' });
  await tools.issue('rsa', { by: 'ca', key: 'rsa:2048' });
  await tools.issue('ec', { by: 'ca' });
  await tools.issue('ed', { by: 'ca', key: 'ed25519' });
  await tools.issue('deep', { by: 'middle' });
  await tools.issue('foreign', { by: 'stranger' });
  const joined = (...names: string[]) => Buffer.concat(names.map(tools.read));
  tools.write('all.pem', joined('middle.crt', 'deep.key', 'deep.crt'));
  tools.write('bundle.pem', joined('stranger.crt', 'ca.crt'));
  const p12 = (name: string, rest: string) =>
    `openssl pkcs12 -export -in ${name}.crt -inkey ${name}.key ${rest}`;
  await Promise.all(
    [
      'openssl rsa -in rsa.key -traditional -out pkcs1.key',
      'openssl rsa -in rsa.key -traditional -aes256 -passout pass:secret -out pkcs1-locked.key',
      'openssl pkcs8 -topk8 -in rsa.key -passout pass:secret -out pkcs8-locked.key',
      'openssl pkcs8 -topk8 -in ec.key -passout pass:secret -outform DER -out locked-key.der',
      'openssl pkcs8 -topk8 -in ec.key -passout pass:secret -v2prf hmacWithSHA512 -out sha512.key',
      'openssl pkcs8 -topk8 -in ec.key -passout pass:secret -v2 des3 -v2prf hmacWithSHA1 -out des3.key',
      'openssl pkcs8 -topk8 -in ec.key -passout pass:secret -v1 PBE-SHA1-3DES -out pbes1.key',
      'openssl pkcs8 -topk8 -in ec.key -passout pass:secret -scrypt -out scrypt.key',
      'openssl pkcs8 -topk8 -in ec.key -passout pass:secret -scrypt -outform DER -out scrypt.der',
      'openssl pkcs8 -topk8 -in ec.key -passout pass:secret -iter 1100000 -out endless.key',
      'openssl ec -in ec.key -out sec1.key',
      'openssl ec -in ec.key -des3 -passout pass:secret -out sec1-locked.key',
      'openssl pkey -in rsa.key -outform DER -out key.der',
      'openssl x509 -in rsa.crt -outform DER -out rsa.der',
      'openssl x509 -in ca.crt -outform DER -out ca.der',
      p12('rsa', '-name rsa -passout pass:secret -out rsa.p12'),
      p12('rsa', '-legacy -passout pass:secret -out legacy.pfx'),
      p12('ec', '-passout pass: -out open.p12'),
      p12('ec', '-passout pass:gehéim€ -out umlaut.p12'),
      p12('ec', '-certfile ca.crt -passout pass:secret -out with-ca.p12'),
      p12('deep', '-name deep -certfile middle.crt -passout pass:secret -out deep.p12'),
    ].map(run),
  );
  const keytool = (rest: string) => run(`keytool -J-XX:TieredStopAtLevel=1 -noprompt ${rest}`);
  const convert = (from: string, to: string) =>
    keytool(
      `-importkeystore -srckeystore ${from} -srcstorepass secret -deststorepass secret -destkeystore ${to}`,
    );
  await Promise.all([
    keytool('-importcert -file ca.crt -alias ca -storepass trusty -storetype JKS -keystore trust.jks'),
    keytool('-importcert -file ca.crt -alias ca -storepass trusty -storetype PKCS12 -keystore trust.p12'),
    convert('deep.p12', 'java.p12 -deststoretype PKCS12'),
    convert('rsa.p12', 'rsa.jks -deststoretype JKS').then(() => {
      copyFileSync(path('rsa.jks'), path('two.jks'));
      return convert('deep.p12', 'two.jks -deststoretype JKS -srcalias deep -destkeypass other-secret');
    }),
  ]);
});

function startMutual(ports?: number[]) {
  const mutual = [...tools.listener('server'), `cafile ${path('ca.crt')}`, 'require_certificate true'];
  const named = [...mutual, 'use_identity_as_username true'];
  return startMosquitto(undefined, [named, ['protocol websockets', ...mutual]], ports);
}

async function start() {
  const mosquitto = await startMutual();
  const front = await tlsFront((await emptyHub()).url, {
    ...tools.identity('server'),
    ca: tools.read('ca.crt'),
    requestCert: true,
  });
  const [, mqtts, wss] = mosquitto.ports;
  const addresses = [
    `https://localhost:${front.port}`,
    `mqtts://127.0.0.1:${mqtts}`,
    `wss://127.0.0.1:${wss}`,
  ];
  return { mosquitto, front, addresses };
}

function settings({ trust = 'ca.crt', certificate, key, alias }: TlsSettings, secrets?: Secrets) {
  const tls = {
    trust: path(trust),
    certificate: certificate && path(certificate),
    key: key && path(key),
    alias,
  };
  return { tls, secrets };
}

const passphrase = 'secret';
const ec = { certificate: 'ec.crt', key: 'ec.key' };

test.each<[string, client: string, TlsSettings, Secrets?]>([
  ['PEM, PKCS#1', 'rsa', { certificate: 'rsa.crt', key: 'pkcs1.key' }],
  ['PEM, PKCS#1, encrypted', 'rsa', { certificate: 'rsa.crt', key: 'pkcs1-locked.key' }, { passphrase }],
  ['PEM, PKCS#8', 'rsa', { certificate: 'rsa.crt', key: 'rsa.key' }],
  ['PEM, PKCS#8, encrypted', 'rsa', { certificate: 'rsa.crt', key: 'pkcs8-locked.key' }, { passphrase }],
  ...['sha512.key', 'des3.key', 'pbes1.key', 'scrypt.key', 'scrypt.der'].map(
    (key): [string, string, TlsSettings, Secrets] => [
      `PKCS#8 as in ${key}`,
      'ec',
      { ...ec, key },
      { passphrase },
    ],
  ),
  ['PEM, EC', 'ec', { certificate: 'ec.crt', key: 'sec1.key' }],
  ['PEM, EC, encrypted', 'ec', { certificate: 'ec.crt', key: 'sec1-locked.key' }, { passphrase }],
  ['PEM, Ed25519', 'ed', { certificate: 'ed.crt', key: 'ed.key' }],
  ['PEM, key and chain in one file, out of order', 'deep', { certificate: 'all.pem' }],
  ['DER throughout', 'rsa', { trust: 'ca.der', certificate: 'rsa.der', key: 'key.der' }],
  ['DER, encrypted', 'ec', { certificate: 'ec.crt', key: 'locked-key.der' }, { passphrase }],
  ['PKCS#12', 'rsa', { certificate: 'rsa.p12' }, { passphrase }],
  ['PKCS#12 with RC2 and 3DES', 'rsa', { certificate: 'legacy.pfx' }, { passphrase }],
  ['PKCS#12 without a password', 'ec', { certificate: 'open.p12' }],
  ['PKCS#12 with a password beyond ASCII', 'ec', { certificate: 'umlaut.p12' }, { passphrase: 'gehéim€' }],
  ["keytool's PKCS#12, with a chain", 'deep', { certificate: 'java.p12' }, { passphrase }],
  ['JKS', 'rsa', { certificate: 'rsa.jks' }, { passphrase }],
  ['JKS, by alias', 'rsa', { certificate: 'two.jks', alias: 'RSA' }, { passphrase }],
  [
    'JKS, EC, with a password for the key',
    'deep',
    { certificate: 'two.jks', alias: 'deep' },
    { passphrase, keyPassword: 'other-secret' },
  ],
  ['a PEM bundle to trust', 'ec', { ...ec, trust: 'bundle.pem' }],
  ['a JKS trust store', 'ec', { ...ec, trust: 'trust.jks' }, { trustPassword: 'trusty' }],
  ['a JKS trust store, without its password', 'ec', { ...ec, trust: 'trust.jks' }],
  ['a PKCS#12 trust store', 'ec', { ...ec, trust: 'trust.p12' }, { trustPassword: 'trusty' }],
  ["only the broker's own certificate to trust", 'ec', { ...ec, trust: 'server.crt' }],
])('%s', async (_, client, tls, secrets) => {
  const { mosquitto, front, addresses } = await start();
  const { failures, outcomes } = await diagnose(addresses, settings(tls, secrets));
  expect(failures).toEqual([]);
  expect(outcomes.filter((outcome) => outcome === 'login passed')).toHaveLength(3);
  expect(front.seen.at(-1)?.client).toBe(client);
  await expect.poll(() => mosquitto.log.join()).toContain(`u'${client}'`);
});

test('what is wrong with a file is named, and nothing is sent', async () => {
  const { front, addresses } = await start();
  const wrong = { passphrase: 'not-the-one' };
  const cases: [TlsSettings, Secrets, RegExp][] = [
    ...['pkcs1-locked.key', 'pkcs8-locked.key', 'sha512.key', 'scrypt.key'].flatMap((key): typeof cases => [
      [{ certificate: 'rsa.crt', key }, wrong, /The passphrase for \S+key is wrong.*SLUICE_PASSPHRASE_PLANT/],
      [{ certificate: 'rsa.crt', key }, {}, /key needs its passphrase/],
    ]),
    ...['rsa.p12', 'legacy.pfx', 'java.p12', 'rsa.jks'].flatMap((certificate): typeof cases => [
      [{ certificate }, wrong, /The passphrase for \S+ is wrong/],
      [{ certificate }, {}, /needs its passphrase/],
    ]),
    [
      { certificate: 'two.jks' },
      { passphrase },
      /several keys\. Give the alias "(rsa|deep)" or "(rsa|deep)"/,
    ],
    [{ certificate: 'two.jks', alias: 'x' }, { passphrase }, /no key named "x"/],
    [{ certificate: 'two.jks', alias: 'deep' }, { passphrase }, /needs its private key password/],
    [{ trust: 'trust.jks' }, { trustPassword: 'not-the-one' }, /trust store password for \S+ is wrong/],
    [{ trust: 'trust.p12' }, {}, /needs its trust store password/],
    [{ ...ec, key: 'endless.key' }, { passphrase }, /more than the limit of a million rounds/],
    [{ trust: 'ec.key' }, {}, /no certificate to trust/],
    [{ certificate: 'trust.jks' }, {}, /holds no private key/],
    [{ certificate: 'rsa.crt', key: 'ec.key' }, {}, /holds no certificate for the key/],
  ];
  for (const [tls, secrets, words] of cases) {
    const { failures } = await diagnose(addresses, settings(tls, secrets));
    expect(failures, JSON.stringify(tls)).toEqual([expect.stringMatching(words)]);
    expect(failures.join()).not.toContain('not-the-one');
  }
  expect(front.seen).toEqual([]);
});

test('an authority in the key store is not trusted for that', async () => {
  const { addresses } = await start();
  const { failures } = await diagnose(addresses, {
    tls: { certificate: path('with-ca.p12') },
    secrets: { passphrase },
  });
  expect(failures).toEqual(Array(3).fill(expect.stringMatching(/^tls: .*not trusted here: "ca"/)));
});

test.each(['1.2', '1.3'] as const)(
  'under TLS %s, a missing or foreign client certificate is named',
  async (maxVersion) => {
    const { addresses } = await start();
    for (const files of [{}, { certificate: 'foreign.crt', key: 'foreign.key' }]) {
      const { failures } = await diagnose(addresses, { tls: { ...settings(files).tls, maxVersion } });
      expect(failures).toEqual(Array(3).fill(expect.stringContaining('client certificate')));
    }
  },
);

test('stores are read again for each new connection', async () => {
  const { mosquitto, front, addresses } = await start();
  const swap = (from: string, to: string) => copyFileSync(path(from), path(to));
  swap('rsa.jks', 'current-keys');
  swap('trust.jks', 'current-trust');
  const own = settings(
    { certificate: 'current-keys', trust: 'current-trust' },
    { passphrase, trustPassword: 'trusty' },
  );
  const client = await listenAt(addresses[1], own);
  const clientConfig = clientConfigAt(addresses, own);
  const ask = () =>
    sendHttp(clientConfig, { method: 'GET', url: new URL(addresses[0]), headers: { connection: 'close' } });
  await ask();

  swap('java.p12', 'current-keys');
  swap('stranger.crt', 'current-trust');
  await mosquitto.stop();
  const again = await startMutual(mosquitto.ports);
  await client.until(() => client.states.at(-1)?.failure?.includes('not trusted here'));
  await expect(ask()).rejects.toThrow('not trusted here');

  swap('trust.p12', 'current-trust');
  await client.online(2);
  await ask();
  await expect.poll(() => again.log.join()).toContain("u'deep'");
  expect([front.seen[0].client, front.seen.at(-1)?.client]).toEqual(['rsa', 'deep']);
});
