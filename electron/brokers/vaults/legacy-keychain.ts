import { execFile } from 'node:child_process';
import type { Vault } from './vault';

/** Reads the secrets that format 1 put in the keychain through the system's own command. Nothing new goes here. */

function commandFor(action: 'get' | 'drop', handle: string): [command: string, args: string[]] {
  if (process.platform !== 'darwin')
    return ['secret-tool', [action === 'get' ? 'lookup' : 'clear', 'sluice', handle]];
  const [verb, ...flags] = action === 'get' ? ['find-generic-password', '-w'] : ['delete-generic-password'];
  return ['/usr/bin/security', [verb, '-s', 'Sluice', '-a', handle, ...flags]];
}

/** Long enough for a person to unlock it. */
const timeout = 60_000;

function run(action: 'get' | 'drop', handle: string): Promise<string> {
  const { platform, env } = process;
  return new Promise((resolve, reject) => {
    if (env.SLUICE_KEYCHAIN === 'off' || (platform !== 'darwin' && !env.DBUS_SESSION_BUS_ADDRESS))
      return reject(new Error('There is no keychain.'));
    execFile(...commandFor(action, handle), { timeout }, (error, output) =>
      error ? reject(new Error('The keychain refused.')) : resolve(output),
    ).stdin?.end();
  });
}

export const legacyKeychain: Vault = {
  name: 'keychain',
  isAvailable: () => false,
  get: async (handle) => Buffer.from(await run('get', handle), 'base64').toString(),
  drop: (handle) => run('drop', handle),
};
