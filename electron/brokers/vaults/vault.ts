import type { VaultName } from '../../../shared/broker/secrets';

/** A secret store. It gives a handle for each, which is of no use to anyone but this user on this machine. */
export interface Vault {
  name: VaultName;
  /** Whether it takes new secrets. */
  isAvailable(): boolean | Promise<boolean>;
  put?(secret: string): string | Promise<string>;
  get(handle: string): string | Promise<string>;
  drop?(handle: string): Promise<unknown>;
}
