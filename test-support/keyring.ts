import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

/** GNOME Keyring on a bus and in a home of its own, so that the user's is not touched. Whoever starts it stops it. */
export async function startKeyring() {
  const folder = mkdtempSync(join(tmpdir(), 'sluice-'));
  const address = `unix:path=${join(folder, 'bus')}`;
  const rules = '<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>';
  const config = join(folder, 'bus.conf');
  writeFileSync(
    config,
    `<busconfig><listen>${address}</listen><policy context="default">${rules}</policy></busconfig>`,
  );
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
    DBUS_SESSION_BUS_ADDRESS: address,
  };
  const stops: (() => Promise<unknown>)[] = [];
  function start(command: string, ...args: string[]) {
    const child = spawn(command, args, { env });
    const ended = once(child, 'exit');
    stops.unshift(async () => child.kill() && ended);
    return child;
  }
  async function secretTool(args: string[], input = '') {
    const running = promisify(execFile)('secret-tool', args, { env });
    running.child.stdin?.on('error', () => undefined).end(input);
    return (await running).stdout;
  }

  await once(
    createInterface(start('dbus-daemon', `--config-file=${config}`, '--print-address').stdout),
    'line',
  );
  start('gnome-keyring-daemon', '--foreground', '--unlock', '--components=secrets').stdin.end('keyring');
  while (await secretTool(['search', 'sluice', 'none']).catch(() => true)) await sleep(50);
  return {
    secretTool,
    env: { DBUS_SESSION_BUS_ADDRESS: address, SLUICE_KEYCHAIN: '' },
    async stop() {
      for (const stop of stops) await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
