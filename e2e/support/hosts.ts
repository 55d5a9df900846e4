import { _electron, type Page } from '@playwright/test';
import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startSluice } from '../../test-support/sluice';

/** The two hosts that the journeys run in. */
export interface Host {
  page: Page;
  start(folder?: string): Promise<void>;
  kill(): Promise<void>;
  close(): Promise<void>;
}

/** What makes a command or the app run as the user whose home this is. */
export const asUser = (home: string) => ({
  cwd: home,
  home: join(home, '.config'),
  env: { HOME: home, USERPROFILE: home } as Record<string, string>,
});

export function browserHost(page: Page, home: string, env: object): Host {
  let running: ReturnType<typeof startSluice> | undefined;
  const kill = async () => void (await running?.stop('SIGKILL'));
  return {
    page,
    async start(folder) {
      const user = asUser(home);
      const args = ['open', ...(folder ? [folder] : []), '--browser', '--no-open', '--json'];
      running = startSluice(args, { ...user, env: { ...user.env, ...env } });
      const { url } = JSON.parse(await running.firstLine());
      // The port is the last one, and a new token alone would not load the page anew.
      await page.goto('about:blank');
      await page.goto(url);
    },
    kill,
    close: kill,
  };
}

/** A journey keeps one page throughout, so here `kill` throws away the page's state but spares the main process. */
export async function electronHost(home: string, env: object) {
  const executablePath = createRequire(import.meta.url)('electron');
  const user = asUser(home);
  // macOS finds its keychain through HOME, and asks the user if there is none.
  const homes = process.platform === 'darwin' ? {} : user.env;
  const options = { env: { ...process.env, ...homes, SLUICE_HOME: user.home, SLUICE_IN_PAGE: '1', ...env } };
  const electron = await _electron.launch({ ...options, executablePath, args: ['.'] });
  const page = await electron.firstWindow();
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.waitForURL('sluice://app/');
  return {
    electron,
    page,
    async start(folder?: string) {
      if (page.url() === 'about:blank') await page.goto('sluice://app/');
      // A second instance hands its workspace to the first, and ends.
      if (folder) await promisify(execFile)(executablePath, ['.', `--workspace=${folder}`], options);
    },
    kill: async () => void (await page.goto('about:blank')),
    close: () => electron.close(),
  };
}
