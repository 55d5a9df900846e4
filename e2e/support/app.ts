import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sluice } from '../../test-support/sluice';
import { writeFiles } from '../../test-support/write-files';
import { watchDownloads } from './downloads';
import { asUser, browserHost, electronHost, type Host } from './hosts';

/** The app in one of its hosts, with a home folder of its own. */
function createApp({ page, start, kill }: Host, home: string) {
  const folder = join(home, 'workspace');
  const options = asUser(home);

  return {
    home,
    /** The workspace that `open` and `openExample` make. */
    folder,
    /** Starts the app as a user would, with no workspace named. */
    start,
    async open(files: Record<string, unknown> = {}) {
      writeFiles(folder, { 'sluice.json': { formatVersion: 1, name: 'Test' }, ...files });
      await start(folder);
    },
    async openExample() {
      await sluice(['init', folder, '--example'], options);
      await start(folder);
    },
    kill,
    /** Call it before `kill`. */
    finishDownloads: watchDownloads(page),
    /** Runs a command as the same user. */
    cli: (...args: string[]) => sluice(args, options),
    /** A file of the workspace, or null. Autosave takes a moment, so read it inside `expect.poll`. */
    read: (path: string) =>
      existsSync(join(folder, path)) ? readFileSync(join(folder, path), 'utf8') : null,
    /** Opens a draft from the explorer. */
    openDraft: (group: 'Policies' | 'Schemas' | 'Scripts' | 'Tests' | 'Tracing', id: string) =>
      page
        .getByRole('tree', { name: 'Drafts' })
        .locator(`[data-group="${group}"]`)
        .getByText(id, { exact: true })
        .click(),
    /** In the open picker, which starts in the home folder. */
    async pickFile(name: string) {
      await page.getByRole('dialog').getByRole('button', { name }).click();
      await page.getByRole('button', { name: 'Choose', exact: true }).click();
    },
    showPanel: (name: string) =>
      page.getByRole('tablist', { name: 'Panels' }).getByRole('tab', { name }).click(),
    async expectAccessible() {
      // A toast can time out during the scan. Its contrast is measured as it is read, not halfway through its fade.
      await page.addStyleTag({
        content: '.mantine-Notification-root { opacity: 1 !important; transition: none !important }',
      });
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(
        serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
      ).toEqual([]);
    },
  };
}

export type App = ReturnType<typeof createApp>;

/** Every journey also fails on an error in the page's console. */
export const test = base.extend<{ app: App; home: string; host: Host; hostEnv: object }>({
  /** More environment variables for the app. */
  hostEnv: [{}, { option: true }],
  home: async ({ hostEnv: _ }, provide) => {
    const home = realpathSync(mkdtempSync(join(tmpdir(), 'sluice-')));
    await provide(home);
    rmSync(home, { recursive: true, force: true, maxRetries: 3 });
  },
  host: async ({ context, home, hostEnv }, provide, { project }) => {
    const host =
      project.name === 'electron'
        ? await electronHost(home, hostEnv)
        : browserHost(await context.newPage(), home, hostEnv);
    await provide(host);
    await host.close();
  },
  page: ({ host }, provide) => provide(host.page),
  app: async ({ host, home }, provide) => {
    const { page } = host;
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on('console', (message) => {
      // The browser itself reports each attempt to reach a host that a test has killed.
      if (message.type() === 'error' && !message.text().startsWith('WebSocket connection'))
        errors.push(message.text());
    });
    await provide(createApp(host, home));
    expect(errors).toEqual([]);
  },
});

export { expect };
