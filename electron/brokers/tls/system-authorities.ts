import { existsSync, readFileSync } from 'node:fs';
import tls from 'node:tls';

/** Where Debian, Red Hat, SUSE and Alpine gather what the system trusts. */
const bundleFiles = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

function pemIn(path: string | undefined): string {
  try {
    return path ? readFileSync(path, 'latin1') : '';
  } catch {
    // As in OpenSSL, a variable that names no readable file adds nothing.
    return '';
  }
}

function systemStore(): string[] {
  // From Node 22.15, and so in Electron. It honours the trust settings of Windows and macOS.
  const { getCACertificates } = tls as { getCACertificates?: (type: 'system') => string[] };
  if (getCACertificates && process.platform !== 'linux') return getCACertificates('system');
  return [pemIn(bundleFiles.find((file) => existsSync(file)))];
}

/**
 * The public authorities, those of the operating system, and those in `moreFiles`, each once, as PEM.
 * Windows and macOS can take seconds over it.
 */
export function systemAuthorities(moreFiles: (string | undefined)[]): string[] {
  const blocks = [...tls.rootCertificates, ...systemStore(), ...moreFiles.map(pemIn)]
    .join('\n')
    .match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  return [...new Map(blocks?.map((block) => [block.replace(/\s/g, ''), block])).values()];
}
