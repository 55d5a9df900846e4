import { expect, type Locator } from '@playwright/test';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';

/** A screen of its own for each worker, so that no window takes another's focus or clipboard. Linux only. */
export async function startDisplay() {
  const server = spawn(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp', '-noreset'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const [number] = await Promise.race([
    once(server.stdout, 'data'),
    once(server, 'exit').then(() => Promise.reject(new Error('Xvfb did not start.'))),
  ]);
  const env = { DISPLAY: `:${String(number).trim()}`, WAYLAND_DISPLAY: '', XDG_SESSION_TYPE: 'x11' };
  const options = { env: { ...process.env, ...env } };
  const windowManager = spawn('openbox', { ...options, stdio: 'ignore' });
  const run = async (program: string, ...args: unknown[]) =>
    (await promisify(execFile)(program, args.map(String), options)).stdout.trim();
  const xdotool = (...args: unknown[]) => run('xdotool', ...args);
  await expect(() => xdotool('get_num_desktops')).toPass({ intervals: [50], timeout: 20_000 });
  const windowsNamed = async (name: string) =>
    (await xdotool('search', '--onlyvisible', '--name', name).catch(() => '')).split('\n').filter(Boolean);

  return {
    env,
    /** Real key presses, which also reach native menus and dialogs. */
    press: (...keys: string[]) => xdotool('key', '--delay', 80, ...keys),
    /** Native menus are windows too. */
    countWindows: async () => (await windowsNamed('')).length,
    waitForFocus: (title: string | RegExp) =>
      expect.poll(() => xdotool('getactivewindow', 'getwindowname').catch(() => '')).toMatch(title),
    async rightClick(target: Locator) {
      const [x, y] = await target.evaluate((element) => {
        const { left, top, width, height } = element.getBoundingClientRect();
        return [screenX + left + width / 2, screenY + outerHeight - innerHeight + top + height / 2].map(
          Math.round,
        );
      });
      await xdotool('mousemove', x, y, 'click', 3);
    },
    async stop() {
      windowManager.kill();
      server.kill();
      await once(server, 'exit');
    },
  };
}

export type Display = Awaited<ReturnType<typeof startDisplay>>;
