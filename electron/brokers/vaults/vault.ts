import type { VaultName } from '../../../shared/broker/secrets';

/** A place for secrets. It gives a ticket for each, which is of no use to anyone but this user on this machine. */
export interface Vault {
  name: VaultName;
  /** Whether it takes new secrets. */
  isAvailable(): boolean | Promise<boolean>;
  put?(secret: string): string | Promise<string>;
  get(ticket: string): string | Promise<string>;
  drop?(ticket: string): Promise<unknown>;
}
