import type { Page } from '@playwright/test';
import { join } from 'node:path';
import { startSluice } from '../../test-support/sluice';

/** What the journeys run in. */
export interface Host {
  /** In Electron, a start after a kill gives a new one. */
  page: Page;
  start(folder?: string): Promise<void>;
  kill(): Promise<void>;
  close(): Promise<void>;
}

/** What makes a command or the app run as the user whose home this is. */
export const asUser = (home: string) => ({
  cwd: home,
  home: join(home, '.config'),
  env: { HOME: home, USERPROFILE: home, FORCE_COLOR: undefined } as Record<string, string>,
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
