import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../test-support/folders';
import { startMosquitto } from '../../test-support/mosquitto';
import { toolFolder } from '../../test-support/openssl';
import { sluice } from '../../test-support/sluice';

const tools = toolFolder();

/** GNOME Keyring on a bus and in a home of its own, so that the user's is not touched. */
async function startKeyring() {
  const folder = temporaryFolder();
  const address = `unix:path=${join(folder, 'bus')}`;
  const rules = '<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>';
  tools.write(
    'bus.conf',
    `<busconfig><listen>${address}</listen><policy context="default">${rules}</policy></busconfig>`,
  );
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
    DBUS_SESSION_BUS_ADDRESS: address,
  };
  function start(command: string, ...args: string[]) {
    const child = spawn(command, args, { env });
    const ended = once(child, 'exit');
    onTestFinished(async () => void (child.kill() && (await ended)));
    return child;
  }
  const bus = start('dbus-daemon', `--config-file=${tools.path('bus.conf')}`, '--print-address');
  await once(createInterface(bus.stdout), 'line');
  start('gnome-keyring-daemon', '--foreground', '--unlock', '--components=secrets').stdin.end('keyring');
  const lookUp = async (ticket: string) =>
    (await promisify(execFile)('secret-tool', ['search', 'sluice', ticket], { env })).stdout;
  await expect.poll(() => lookUp('none'), { timeout: 30_000 }).toBe('');
  return { lookUp, env: { DBUS_SESSION_BUS_ADDRESS: address, SLUICE_KEYCHAIN: '' } };
}

test.runIf(process.platform === 'linux')(
  'secrets kept in the keychain serve later runs, and go with the connection',
  async () => {
    await tools.authority('ca');
    await tools.server('server', { by: 'ca' });
    await tools.issue('client', { by: 'ca' });
    await tools.run(
      'openssl pkcs12 -export -in client.crt -inkey client.key -passout pass:hush-store -out client.p12',
    );
    await tools.run('mosquitto_passwd -c -b users ada hush-"lögin"');
    const mutual = [
      ...tools.listener('server'),
      `cafile ${tools.path('ca.crt')}`,
      'require_certificate true',
    ];
    const { port } = await startMosquitto([`password_file ${tools.path('users')}`, ...mutual]);
    const { env, lookUp } = await startKeyring();
    const home = temporaryFolder();

    const flags = '--username ada --ca ca.crt --cert client.p12 --keep-secrets'.split(' ');
    const added = await sluice(['connection', 'add', 'plant', `ssl://127.0.0.1:${port}`, ...flags], {
      home,
      cwd: tools.path('.'),
      env: { ...env, SLUICE_SECRET_PLANT: 'hush-"lögin"', SLUICE_PASSPHRASE_PLANT: 'hush-store' },
    });
    expect(added.stdout).toContain("Its password is in the system's keychain.");
    expect(await sluice(['connection', 'test', 'plant'], { home, env })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Let in as "ada", over MQTT 5.'),
    });
    for (const file of readdirSync(home, { recursive: true, withFileTypes: true }).filter((each) =>
      each.isFile(),
    ))
      expect(readFileSync(join(file.parentPath, file.name), 'utf8')).not.toMatch(/hush|aHVzaC/);

    const [{ ticket }] = JSON.parse(readFileSync(join(home, 'secrets.json'), 'utf8')).secrets;
    expect(await lookUp(ticket)).toContain('label = Sluice');
    await sluice(['connection', 'remove', 'plant'], { home, env });
    expect(await lookUp(ticket)).toBe('');
  },
);
