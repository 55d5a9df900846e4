import forge from 'node-forge';
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { isIP } from 'node:net';

/** Both are PEM. */
interface Issued {
  cert: string;
  key: string;
}

const { pki } = forge;
const day = 24 * 3_600_000;

/** The extension that says which hosts a certificate is for. */
export const forHosts = (hosts: readonly string[]): object => ({
  name: 'subjectAltName',
  altNames: hosts.map((host) => (isIP(host) ? { type: 7, ip: host } : { type: 2, value: host })),
});

/** Without an issuer it signs itself. With `days` below zero, it has expired. */
export function makeCertificate(name: string, days: number, extensions: object[], issuer?: Issued): Issued {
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
