import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sluice, startSluice } from '../../test-support/sluice';
import { writeFiles } from '../../test-support/write-files';

/** The app in the browser host, with a home folder of its own. */
function createApp(page: Page, home: string) {
  const folder = join(home, 'workspace');
  const options = { cwd: home, home: join(home, '.config'), env: { HOME: home, USERPROFILE: home } };
  let running: ReturnType<typeof startSluice> | undefined;

  async function start(...args: string[]) {
    running = startSluice(['open', ...args, '--browser', '--no-open', '--json'], options);
    await page.goto(JSON.parse(await running.firstLine()).url);
  }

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
    kill: async () => void (await running?.stop('SIGKILL')),
    /** Runs a command as the same user. */
    cli: (...args: string[]) => sluice(args, options),
    /** A file of the workspace, or null. Autosave takes a moment, so read it inside `expect.poll`. */
    read: (path: string) =>
      existsSync(join(folder, path)) ? readFileSync(join(folder, path), 'utf8') : null,
    /** Opens a draft from the explorer. */
    openDraft: (group: 'Policies' | 'Schemas' | 'Scripts' | 'Tests', id: string) =>
      page
        .getByRole('tree', { name: 'Drafts' })
        .locator(`[data-group="${group}"]`)
        .getByText(id, { exact: true })
        .click(),
    showPanel: (name: string) =>
      page.getByRole('tablist', { name: 'Panels' }).getByRole('tab', { name }).click(),
    async expectAccessible() {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(
        serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
      ).toEqual([]);
    },
  };
}

export type App = ReturnType<typeof createApp>;

/** Every journey also fails on an error in the page's console. */
export const test = base.extend<{ app: App }>({
  app: async ({ page }, provide) => {
    const home = realpathSync(mkdtempSync(join(tmpdir(), 'sluice-')));
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on('console', (message) => {
      // The browser itself reports each attempt to reach a host that a test has killed.
      if (message.type() === 'error' && !message.text().startsWith('WebSocket connection'))
        errors.push(message.text());
    });
    const app = createApp(page, home);
    await provide(app);
    const seen = [...errors];
    await app.kill();
    rmSync(home, { recursive: true, force: true, maxRetries: 3 });
    expect(seen).toEqual([]);
  },
});

export { expect };
