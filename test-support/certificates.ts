import forge from 'node-forge';
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { isIP } from 'node:net';

/** Certificates for tests, made with no outside tool. All are PEM. */

export interface Issued {
  cert: string;
  key: string;
}

interface Request {
  /** Its common name. */
  name?: string;
  hosts?: string[];
  /** Until it expires. Below zero, it has. */
  days?: number;
}

const { pki } = forge;
const day = 24 * 3_600_000;

function make(name: string, days: number, extensions: object[], issuer?: Issued): Issued {
  const { privateKey: key, publicKey } = generateKeyPairSync('rsa', {
    modulusLength: 2048,
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    publicKeyEncoding: { type: 'spki', format: 'pem' },
  });
  const certificate = pki.createCertificate();
  certificate.publicKey = pki.publicKeyFromPem(publicKey);
  certificate.serialNumber = `01${randomBytes(8).toString('hex')}`;
  certificate.validity.notBefore = new Date(Date.now() + (Math.min(days, 0) - 1) * day);
  certificate.validity.notAfter = new Date(Date.now() + days * day);
  const subject = [{ name: 'commonName', value: name }];
  certificate.setSubject(subject);
  certificate.setIssuer(issuer ? pki.certificateFromPem(issuer.cert).subject.attributes : subject);
  certificate.setExtensions(extensions);
  certificate.sign(pki.privateKeyFromPem(issuer?.key ?? key), forge.md.sha256.create());
  return { cert: pki.certificateToPem(certificate), key };
}

/** What it issues serves both a server and a client. */
export function createAuthority(name = 'Test CA') {
  const own = make(name, 3650, [{ name: 'basicConstraints', cA: true }]);
  return {
    ...own,
    issue({ name = 'localhost', hosts = ['localhost', '127.0.0.1'], days = 365 }: Request = {}): Issued {
      const altNames = hosts.map((host) => (isIP(host) ? { type: 7, ip: host } : { type: 2, value: host }));
      return make(name, days, [{ name: 'subjectAltName', altNames }], own);
    },
  };
}
