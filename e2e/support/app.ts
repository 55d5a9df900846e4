import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sluice } from '../../test-support/sluice';
import { writeFiles } from '../../test-support/write-files';
import { startDisplay, type Display } from './display';
import { watchDownloads } from './downloads';
import { electronHost, installedCommand, programFor } from './electron-host';
import { asUser, browserHost, type Host } from './hosts';

interface Circumstances {
  env: object;
  /** Of the command, if it is not the checkout's. */
  program?: string[];
  errors: string[];
}

function watchErrors(page: Page, errors: string[]) {
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  return page.on('console', (message) => {
    // The browser itself reports each attempt to reach a host that a test has killed.
    if (message.type() === 'error' && !message.text().startsWith('WebSocket connection'))
      errors.push(message.text());
  });
}

/** The app in one of its hosts, with a home folder of its own. */
function createApp(host: Host, home: string, { env, program, errors }: Circumstances) {
  const folder = join(home, 'workspace');
  const user = asUser(home);
  const options = { ...user, env: { ...user.env, ...env }, program };
  let page = watchErrors(host.page, errors);

  async function start(workspace?: string) {
    await host.start(workspace);
    if (page !== host.page) page = watchErrors(host.page, errors);
    return page;
  }

  return {
    home,
    /** The workspace that `open` and `openExample` make. */
    folder,
    /** Starts the app as a user would, with no workspace named. After `kill`, go on with the page that it gives. */
    start,
    async open(files: Record<string, unknown> = {}) {
      writeFiles(folder, { 'sluice.json': { formatVersion: 1, name: 'Test' }, ...files });
      await start(folder);
    },
    async openExample() {
      await sluice(['init', folder, '--example'], options);
      await start(folder);
    },
    kill: () => host.kill(),
    /** Call it before `kill`. */
    finishDownloads: page.url().startsWith('sluice:') ? async () => undefined : watchDownloads(page),
    /** Runs a command as the same user. */
    cli: (...args: string[]) => sluice(args, options),
    cliWith: (more: object, ...args: string[]) =>
      sluice(args, { ...options, env: { ...options.env, ...more } }),
    /** A file of the workspace, or null. Autosave takes a moment, so read it inside `expect.poll`. */
    read: (path: string) =>
      existsSync(join(folder, path)) ? readFileSync(join(folder, path), 'utf8') : null,
    /** Opens a draft from the explorer. */
    openDraft: (
      group: 'Policies' | 'Schemas' | 'Scripts' | 'Tests' | 'Tracing' | 'Environments',
      id: string,
    ) =>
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
      // The handles between the panes, and menus and toasts, lie outside every landmark by their nature.
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().disableRules('region').analyze();
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      );
      expect(found).toEqual([]);
    },
  };
}

export type App = ReturnType<typeof createApp>;

/** Every journey also fails on an error in the page's console. */
export const test = base.extend<
  { app: App; home: string; host: Host; hostEnv: object },
  { display: Display }
>({
  /** More environment variables for the app and its commands. */
  hostEnv: [{}, { option: true }],
  display: [
    async ({ browserName: _ }, provide, { project }) => {
      const display =
        project.name !== 'browser' && process.platform === 'linux' ? await startDisplay() : undefined;
      await provide(display);
      await display?.stop();
    },
    { scope: 'worker' },
  ],
  home: async ({ browserName: _ }, provide) => {
    const home = realpathSync(mkdtempSync(join(tmpdir(), 'sluice-')));
    await provide(home);
    rmSync(home, { recursive: true, force: true, maxRetries: 3 });
  },
  host: async ({ playwright, launchOptions, viewport, display, home, hostEnv }, provide, info) => {
    const { name } = info.project;
    const browser = name === 'browser' ? await playwright.chromium.launch(launchOptions) : undefined;
    const host = browser
      ? browserHost(await (await browser.newContext({ viewport })).newPage(), home, hostEnv)
      : await electronHost(programFor(name), home, { ...display?.env, ...hostEnv });
    await provide(host);
    if (info.status !== info.expectedStatus)
      await host.page
        .screenshot({ path: info.outputPath('failure.png'), timeout: 5000 })
        .catch(() => undefined);
    await host.close();
    await browser?.close();
  },
  page: ({ host }, provide) => provide(host.page),
  context: ({ host }, provide) => provide(host.page.context()),
  app: async ({ host, home, hostEnv }, provide, { project }) => {
    const errors: string[] = [];
    const program = project.name === 'installed' ? [installedCommand] : undefined;
    await provide(createApp(host, home, { env: hostEnv, program, errors }));
    expect(errors).toEqual([]);
  },
});

export { expect };
