import { safeStorage } from 'electron';
import type { Vault } from '../brokers/vaults/vault';

/** Without a keyring, Linux's `basic_text` encrypts with a password that is in Chromium's source. */
const hasKeyring = (): boolean =>
  process.platform !== 'linux' ||
  !['basic_text', 'unknown'].includes(safeStorage.getSelectedStorageBackend());

export const safeStorageVault: Vault = {
  name: 'safe-storage',
  isAvailable: () => safeStorage.isEncryptionAvailable() && hasKeyring(),
  put: (secret) => safeStorage.encryptString(secret).toString('base64'),
  get: (handle) => safeStorage.decryptString(Buffer.from(handle, 'base64')),
};
