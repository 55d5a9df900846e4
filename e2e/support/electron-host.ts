import { chromium, expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findElectron } from '../../scripts/find-electron.js';
import { asUser, type Host } from './hosts';

/** The command that the installer put on the PATH, or elsewhere than Linux the app's own program. */
export const installedCommand = process.env.SLUICE_INSTALLED ?? '/usr/bin/sluice';

export const programFor = (project: string) =>
  project === 'installed' ? [installedCommand] : [findElectron(), process.cwd()];

export function environmentFor(home: string, more: object) {
  const user = asUser(home);
  // macOS finds its keychain through HOME, and asks the user if there is none.
  const homes = process.platform === 'darwin' ? {} : user.env;
  const own = {
    SLUICE_HOME: user.home,
    SLUICE_KEYCHAIN: 'off',
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    SLUICE_IN_PAGE: '1',
  };
  return { ...process.env, ...homes, ...own, ...more };
}

/**
 * Starts the app as a user would, with Chromium's sandbox on, and attaches to its page. Playwright's own launcher
 * needs the inspector, which the fuses turn off.
 */
export async function launchElectron([program, ...args]: string[], env: NodeJS.ProcessEnv, cwd?: string) {
  // Xvfb has no GPU, and Electron draws nothing while it waits for one.
  const child = spawn(program, [...args, '--remote-debugging-port=0', '--disable-gpu'], { env, cwd });
  const ended = once(child, 'close').then(([status]) => status as number | null);
  let log = '';
  const address = await new Promise<string>((resolve, reject) => {
    child.stdout.resume();
    child.stderr.on('data', (text) => {
      const found = /DevTools listening on (\S+)\r?\n/.exec((log += text));
      if (found) resolve(found[1]);
    });
    ended.then(() => reject(new Error(`Electron ended: ${log}`)), reject);
  });
  const browser = await chromium.connectOverCDP(address);
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  await expect.poll(() => page.url()).toBe('sluice://app/');
  page.setDefaultTimeout(30_000);
  const session = await browser.newBrowserCDPSession();
  const processes = async () => (await session.send('SystemInfo.getProcessInfo')).processInfo;
  const main = (await processes()).find(({ type }) => type === 'browser').id;
  let hasEnded = false;
  void ended.then(() => (hasEnded = true));
  return {
    page,
    child,
    ended,
    processes,
    /** The main process gets no chance to tidy up. */
    async kill() {
      try {
        if (!hasEnded) process.kill(main, 'SIGKILL');
      } catch (error) {
        if (error.code !== 'ESRCH') throw error;
      }
      await ended;
    },
  };
}

export async function electronHost(program: string[], home: string, more: object) {
  const env = environmentFor(home, more);
  let running = await launchElectron(program, env, home);
  let isKilled = false;
  const kill = () => ((isKilled = true), running.kill());
  return {
    get page() {
      return running.page;
    },
    get running() {
      return running;
    },
    /** `more` is for the environment of a start after a kill. */
    async start(folder?: string, more = {}) {
      const command = [...program, ...(folder ? [folder] : [])];
      if (isKilled) running = await launchElectron(command, { ...env, ...more }, home);
      // A second instance hands its workspace to the first, and ends.
      else if (folder)
        expect(
          await once(
            spawn(command[0], [...command.slice(1), '--disable-gpu'], { env, stdio: 'ignore' }),
            'exit',
          ),
        ).toEqual([0, null]);
      isKilled = false;
    },
    kill,
    close: kill,
  } satisfies Host & Record<string, unknown>;
}
