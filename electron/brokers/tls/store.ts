import type { KeyObject, X509Certificate } from 'node:crypto';

/** What a file of certificates and keys holds, whatever its format. */
export interface Store {
  certificates: X509Certificate[];
  keys: StoredKey[];
}

export interface StoredKey {
  alias?: string;
  /** Only the key that is used is opened, since each may have its own password. Throws Locked. */
  open(password: string | undefined): KeyObject;
}

/** The password is missing or wrong. */
export class Locked extends Error {}

/** Of key derivation. It is also node-forge's limit for PKCS#12. */
export const maxRounds = 1_000_000;
export class TooManyRounds extends Error {}

/** The key is under a cipher that this TLS library lacks, so nothing is known of its password. */
export class UnsupportedEncryption extends Error {}
