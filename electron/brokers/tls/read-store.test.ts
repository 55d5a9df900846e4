import fc from 'fast-check';
import forge from 'node-forge';
import { X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createAuthority } from '../../../test-support/certificates';
import { clientConfigAt } from '../../../test-support/connections';
import { temporaryFolder } from '../../../test-support/folders';
import { BrokerError } from '../broker-error';
import { offerOf } from './ciphers';
import { loadCredentials } from './credentials';

/** Stores that openssl and keytool wrote are in credentials.interop.ts. */

const { cert, key } = createAuthority('Own');
const pem = (cert + key).replaceAll('\r', '');

function loader() {
  const certificate = join(temporaryFolder(), 'file');
  return async (content: string | Buffer) => {
    writeFileSync(certificate, content);
    const clientConfig = clientConfigAt('mqtts://localhost', {
      tls: { certificate },
      secrets: { passphrase: 'secret' },
    });
    return (await loadCredentials(clientConfig)).own?.[0].subject;
  };
}

test.each([
  ['a byte-order mark', `\uFEFF${pem}`],
  ['CRLF', pem.replaceAll('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\uFEFF${pem}`, 'utf16le')],
  ['indented lines', pem.replace(/^/gm, '    ')],
  ['notes in a legacy code page', Buffer.from(`0 Prüfung\n${pem}Ende`, 'latin1')],
  ['no line end between two blocks', pem.replace('-----\n-----', '----------')],
])('PEM with %s reads like clean PEM', async (_, content) => {
  expect(await loader()(content)).toBe('CN=Own');
});

test('an empty, foreign or oversized file is named', async () => {
  const load = loader();
  await expect(load('')).rejects.toThrow(/file is damaged, or is not a certificate/);
  await expect(load(Buffer.from('cececece00000002', 'hex'))).rejects.toThrow('JCEKS');
  await expect(load(Buffer.alloc(2 ** 20 + 1))).rejects.toThrow('larger than the limit of 1 MB');
});

test('no damage to a file gives anything but a clear refusal, and none shows the key', async () => {
  const { pki, pkcs12, asn1 } = forge;
  const store = pkcs12.toPkcs12Asn1(pki.privateKeyFromPem(key), pki.certificateFromPem(cert), 'secret', {
    count: 1,
  });
  const { raw } = new X509Certificate(cert);
  const jks = Buffer.concat([
    Buffer.from('feedfeed000000020000000100000002000161', 'hex'),
    Buffer.alloc(8),
    raw,
  ]);
  const files = [Buffer.from(pem), raw, jks, Buffer.from(asn1.toDer(store).getBytes(), 'binary')];
  const load = loader();
  expect(await load(files[3])).toBe('CN=Own');
  const place = fc.oneof(fc.nat(60), fc.nat(3000));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      place,
      fc.nat(255),
      fc.boolean(),
      async (file, at, byte, isCut) => {
        const damaged = Buffer.from(isCut ? file.subarray(0, at) : file);
        damaged[at] = byte;
        await load(damaged).catch((error) => {
          expect(error).toBeInstanceOf(BrokerError);
          expect(error.message).not.toMatch(/[\w+/]{64}/);
        });
      },
    ),
    { numRuns: 200 },
  );
});

test("HiveMQ's default suites are known by their Java names, and limit the versions", () => {
  const ciphers = [
    'TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384',
    'TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA',
    'aes128-sha',
  ];
  expect(offerOf({ ciphers })).toEqual({
    ciphers: 'ECDHE-ECDSA-AES256-GCM-SHA384:ECDHE-RSA-AES128-SHA:AES128-SHA',
    minVersion: 'TLSv1.2',
    maxVersion: 'TLSv1.2',
  });
  expect(offerOf({})).toMatchObject({ minVersion: 'TLSv1.2', maxVersion: 'TLSv1.3' });
  for (const name of ['SSL_RSA_WITH_RC4_128_SHA', 'ALL', 'TLS_AES_1_GCM'])
    expect(() => offerOf({ ciphers: [...ciphers, name] })).toThrow(`no cipher suite named "${name}"`);
  expect(() => offerOf({ ciphers, minVersion: '1.3' })).toThrow('None of the cipher suites');
});
