import { z } from 'zod';

/** From the oldest to the newest. */
export const tlsVersions = ['1.0', '1.1', '1.2', '1.3'] as const;
export type TlsVersion = (typeof tlsVersions)[number];

export const defaultTlsVersions = { min: '1.2', max: '1.3' } as const;

const path = z.string().min(1).max(4096).optional();
const names = z.array(z.string().min(1).max(255)).min(1).max(200).optional();

/** A connection's TLS settings. Files are named by their paths, and read again for every handshake. */
export const tlsShape = z.object({
  /** The authorities to trust in place of the public ones: PEM, DER, PKCS#12 or JKS. */
  trust: path,
  /** The client's certificate, or a key store that holds it with its key. */
  certificate: path,
  /** The client's key, if that is in a file of its own. */
  key: path,
  /** Which key, in a store with several. */
  alias: z.string().min(1).max(500).optional(),
  /** Sent as SNI and looked for in the certificate, in place of the address's host. */
  serverName: z.string().min(1).max(255).optional(),
  alpn: names,
  minVersion: z.enum(tlsVersions).optional(),
  maxVersion: z.enum(tlsVersions).optional(),
  /** By their Java or OpenSSL names. */
  ciphers: names,
  /** A stapled answer is always checked. This also refuses a broker that staples none. */
  requireOcsp: z.boolean().optional(),
  insecure: z.boolean().optional(),
});
export type TlsSettings = z.infer<typeof tlsShape>;

/** A list as people type or paste it. */
export const splitNames = (text = ''): string[] => text.split(/[\s,:]+/).filter(Boolean);

/** Only the settings that are set, or undefined if none is. */
export function withoutBlanks(tls: TlsSettings): TlsSettings | undefined {
  const set = Object.entries(tls).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value));
  return set.length > 0 ? Object.fromEntries(set) : undefined;
}
