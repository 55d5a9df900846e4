import type { SecureContextOptions } from 'node:tls';

/** Electron has BoringSSL where Node has OpenSSL. It knows fewer algorithms, and offers fewer still unless asked. */
export const isBoringSsl = process.versions.electron !== undefined;

/** BoringSSL's defaults, with P-521 and Ed25519 added. Naming any for OpenSSL would cost it RSA-PSS certificates. */
export const algorithmOptions: Pick<SecureContextOptions, 'sigalgs' | 'ecdhCurve'> = isBoringSsl
  ? {
      sigalgs: [
        'ecdsa_secp256r1_sha256',
        'ecdsa_secp384r1_sha384',
        'ecdsa_secp521r1_sha512',
        'ed25519',
        'rsa_pss_rsae_sha256',
        'rsa_pss_rsae_sha384',
        'rsa_pss_rsae_sha512',
        'rsa_pkcs1_sha256',
        'rsa_pkcs1_sha384',
        'rsa_pkcs1_sha512',
        'rsa_pkcs1_sha1',
      ].join(':'),
      ecdhCurve: 'X25519:P-256:P-384:P-521',
    }
  : {};

/** A TLS error's reason as OpenSSL words it. BoringSSL gives the same in capitals, and both put source paths in the message. */
export function tlsReasonOf(error: Error & { reason?: string }): string {
  const { reason = error.message } = error;
  return /^[A-Z0-9_]+$/.test(reason) ? reason.toLowerCase().replaceAll('_', ' ') : reason;
}
