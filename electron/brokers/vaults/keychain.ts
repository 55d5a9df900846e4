import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Vault } from './vault';

/** The system's keychain, through its own command. Secrets go on standard input: anyone can read arguments. */

type Call = [command: string, args: string[], input?: string];

interface Commands {
  put(ticket: string, text: string): Call;
  get(ticket: string): Call;
  drop(ticket: string): Call;
  /** Succeeds if there is a keychain. */
  probe: Call;
}

const secretService: Commands = {
  put: (ticket, text) => ['secret-tool', ['store', '--label=Sluice', 'sluice', ticket], text],
  get: (ticket) => ['secret-tool', ['lookup', 'sluice', ticket]],
  drop: (ticket) => ['secret-tool', ['clear', 'sluice', ticket]],
  probe: ['secret-tool', ['search', 'sluice', 'none']],
};

const security = '/usr/bin/security';
const macKeychain: Commands = {
  put: (ticket, text) => [security, ['-i'], `add-generic-password -s Sluice -a ${ticket} -w ${text}\n`],
  get: (ticket) => [security, ['find-generic-password', '-s', 'Sluice', '-a', ticket, '-w']],
  drop: (ticket) => [security, ['delete-generic-password', '-s', 'Sluice', '-a', ticket]],
  probe: [security, ['default-keychain']],
};

/** Long enough for a person to unlock it. */
const timeout = 60_000;

function run(callOf: (commands: Commands) => Call): Promise<string> {
  const { platform, env } = process;
  const commands =
    platform === 'darwin' ? macKeychain : env.DBUS_SESSION_BUS_ADDRESS ? secretService : undefined;
  return new Promise((resolve, reject) => {
    if (!commands || env.SLUICE_KEYCHAIN === 'off') return reject(new Error('There is no keychain.'));
    const [command, args, input] = callOf(commands);
    // The command's own message is dropped, since it may repeat its input.
    execFile(command, args, { timeout }, (error, output) =>
      error ? reject(new Error('The keychain refused.')) : resolve(output),
    )
      .stdin?.on('error', () => undefined)
      .end(input);
  });
}

export const keychain: Vault = {
  name: 'keychain',
  isAvailable: () =>
    run(({ probe }) => probe).then(
      () => true,
      () => false,
    ),
  async put(secret) {
    const ticket = randomUUID();
    // As Base64, no character needs quoting, and none is taken for the end of the input.
    await run((commands) => commands.put(ticket, Buffer.from(secret).toString('base64')));
    return ticket;
  },
  get: async (ticket) => Buffer.from(await run((commands) => commands.get(ticket)), 'base64').toString(),
  drop: (ticket) => run((commands) => commands.drop(ticket)),
};
