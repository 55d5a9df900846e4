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
