import { createPrivateKey, X509Certificate } from 'node:crypto';
import { join } from 'node:path';
import type { TlsOptions } from 'node:tls';
import type { SandboxSettings } from '../../shared/api/sandbox';
import { Failure } from '../../shared/failure';
import { readText } from '../files/read';
import { writeWhole } from '../files/write';
import { loopback } from '../network/listen';
import { userFolder } from '../user/user-folder';

/** What the TLS listeners show, and ask of their clients. */
interface Identity {
  tls: TlsOptions;
  /** The certificate's file, if the sandbox made it. */
  trust?: string;
}

function readPem(path: string, what: string, parse: (pem: string) => unknown): string {
  const pem = readText(path);
  try {
    parse(pem);
  } catch {
    throw new Failure(`Cannot use ${path}: it must hold ${what} in PEM form.`);
  }
  return pem;
}

const readCertificate = (path: string): string =>
  readPem(path, 'a certificate', (pem) => new X509Certificate(pem));

function readPair(certPath: string, keyPath: string): { cert: string; key: string } {
  const cert = readCertificate(certPath);
  const key = readPem(keyPath, 'an unencrypted private key', (pem) =>
    createPrivateKey({ key: pem, passphrase: '' }),
  );
  if (!new X509Certificate(cert).checkPrivateKey(createPrivateKey(key)))
    throw new Failure(`The key in ${keyPath} does not belong to the certificate in ${certPath}.`);
  return { cert, key };
}

/** It is stored, so that clients need to be told to trust it only once. It is no authority, and can sign nothing else. */
async function ownIdentity(): Promise<Identity> {
  const [trust, keyPath] = [join(userFolder(), 'sandbox-cert.pem'), join(userFolder(), 'sandbox-key.pem')];
  try {
    const tls = readPair(trust, keyPath);
    if (Date.parse(new X509Certificate(tls.cert).validTo) > Date.now() + 7 * 86_400_000)
      return { tls, trust };
  } catch {
    // There is none yet, or it is damaged.
  }
  const { forHosts, makeCertificate } = await import('../network/certificate');
  const tls = makeCertificate('Sluice sandbox', 825, [
    { name: 'basicConstraints', cA: false },
    { name: 'extKeyUsage', serverAuth: true },
    forHosts(['localhost', loopback]),
  ]);
  await writeWhole(keyPath, tls.key, { mode: 0o600 });
  await writeWhole(trust, tls.cert);
  return { tls, trust };
}

export async function identityOf({
  cert,
  key,
  clientCa,
  tlsPort,
  wssPort,
}: SandboxSettings): Promise<Identity> {
  if (tlsPort === undefined && wssPort === undefined) return { tls: {} };
  if (key && !cert) throw new Failure('A key needs its certificate: give both, or neither.');
  const clients = clientCa && { ca: readCertificate(clientCa), requestCert: true };
  const own = cert ? { tls: readPair(cert, key ?? cert) } : await ownIdentity();
  return { ...own, tls: { ...own.tls, ...clients } };
}
