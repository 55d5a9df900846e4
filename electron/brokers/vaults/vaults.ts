import type { VaultName } from '../../../shared/broker/secrets';
import { keyring } from './keyring';
import { legacyKeychain } from './legacy-keychain';
import type { Vault } from './vault';

/** The vaults that outlast a run, the preferred one first. */
let vaults = [keyring, legacyKeychain];

/** The desktop app brings Electron's, which serves where there is a KWallet but no Secret Service. */
export function setFallbackVault(vault: Vault | undefined): void {
  vaults = [keyring, legacyKeychain, ...(vault ? [vault] : [])];
}

async function firstAvailable(): Promise<Vault | undefined> {
  for (const vault of vaults) if (await vault.isAvailable()) return vault;
  return undefined;
}

/** Where a secret would go now. */
export const vaultInUse = async (): Promise<VaultName> => (await firstAvailable())?.name ?? 'run';

export interface StoredSecret {
  vault: VaultName;
  /** The vault's handle, under the key that secrets.json has for it. For the run's own vault, the secret itself. */
  ticket: string;
}

/** Undefined if its vault is locked, gone, or belongs to the desktop app while this is the command line. */
export async function readSecret({ vault, ticket }: StoredSecret): Promise<string | undefined> {
  if (vault === 'run') return ticket;
  try {
    return await vaults.find(({ name }) => name === vault)?.get(ticket);
  } catch {
    return undefined;
  }
}

export async function discard({ vault, ticket }: StoredSecret): Promise<void> {
  const owner = vaults.find(({ name }) => name === vault);
  await owner?.drop?.(ticket).catch(() => undefined);
}

/** A secret that no vault takes, or gives back whole, lasts for the run. */
export async function storeSecret(secret: string): Promise<StoredSecret> {
  const vault = await firstAvailable();
  const ticket = await (async () => vault?.put?.(secret))().catch(() => undefined);
  if (vault && ticket !== undefined) {
    const made = { vault: vault.name, ticket };
    if ((await readSecret(made)) === secret) return made;
    await discard(made);
  }
  return { vault: 'run', ticket: secret };
}
