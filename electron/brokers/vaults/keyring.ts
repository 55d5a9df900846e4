import type * as Keyring from '@napi-rs/keyring';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Vault } from './vault';

/** Windows' Credential Manager, macOS's keychain or the Secret Service. The app and the command line both reach it. */

const service = 'Sluice';

/** Windows takes 2,560 bytes of UTF-16 for an entry, and a token can be longer. A handle says how many parts there are. */
const partLength = 1200;

/** Without an address, D-Bus would start a bus of its own, with no keyring on it. */
function hasSessionBus(): boolean {
  const { DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: folder } = process.env;
  return address ? address !== 'disabled:' : !!folder && existsSync(join(folder, 'bus'));
}

function entryNamed(account: string): Keyring.AsyncEntry {
  if (process.env.SLUICE_KEYCHAIN === 'off' || (process.platform === 'linux' && !hasSessionBus()))
    throw new Error('There is no keychain.');
  // Native code, so it is not bundled, and a system that it was not built for simply has no keychain.
  const { AsyncEntry } = createRequire(import.meta.url)('@napi-rs/keyring') as typeof Keyring;
  // Left to choose, it falls back on the kernel's keyring, which a restart empties.
  return new AsyncEntry(service, account, { linux: { store: 'secret-service' } });
}

function accountsOf(handle: string): string[] {
  const [id, parts] = handle.split('/');
  return Array.from({ length: Math.min(Number(parts), 100) }, (_, index) => `${id}/${index + 1}`);
}

export const keyring: Vault = {
  name: 'keyring',
  async isAvailable() {
    try {
      await entryNamed('probe').getPassword();
      return true;
    } catch {
      return false;
    }
  },
  async put(secret) {
    // As Base64, no part ends inside a character, and no keyring meets a line break.
    const text = Buffer.from(secret).toString('base64');
    const handle = `${randomUUID()}/${Math.ceil(text.length / partLength)}`;
    for (const [index, account] of accountsOf(handle).entries())
      await entryNamed(account).setPassword(text.slice(index * partLength, (index + 1) * partLength));
    return handle;
  },
  async get(handle) {
    let text = '';
    for (const account of accountsOf(handle)) {
      const part = await entryNamed(account).getPassword();
      if (!part) throw new Error('It is not in the keychain.');
      text += part;
    }
    return Buffer.from(text, 'base64').toString();
  },
  async drop(handle) {
    for (const account of accountsOf(handle)) await entryNamed(account).deleteCredential();
  },
};
