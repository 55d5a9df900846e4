import type { Page } from '@playwright/test';
import { setTimeout as sleep } from 'node:timers/promises';
import { logInvalid } from '../shared/policy/edits/on-failure';
import { validateAndDrop } from '../shared/workspace/policy-templates';
import { writeFiles } from '../test-support/write-files';
import { launchBrowser, startHost } from './app';
import { watchTasks } from './long-tasks';
import { scratchFolder } from './measure';
import { reportFigure, reportTarget } from './report';

/** The overview of 5,000 policies in a real browser: the longest task of each thing that one does there. */

const size = 5000;
const schemas = 520;
const kinds = ['status', 'energy', 'alarm', 'position', 'door'];

/** Ids, filters and schemas are in different orders. Each site has a wildcard, and a third of the policies only log. */
function makeWorkspace(): string {
  const files: Record<string, object> = { 'sluice.json': { formatVersion: 1, name: 'Bench' } };
  for (let index = 0; index < size; index++) {
    const place = (index * 1237) % size;
    const [site, rest] = [Math.floor(place / 100), place % 100];
    const matching = `sites/${site}/${rest === 0 ? '+/status' : `line-${Math.floor(rest / 5)}/${kinds[rest % 5]}`}`;
    const [id, schemaId] = [`policy-${index}`, `schema-${(index * 37) % (schemas - 20)}`];
    files[`policies/${id}.json`] = {
      id,
      ...validateAndDrop({ matching, schemaId, scriptId: '' }),
      ...(index % 3 === 0 && { onFailure: { pipeline: [logInvalid] } }),
    };
    const event = { topic: matching.replace('+', 'line-0'), payload: '{"time":1}' };
    if (index % 100 === 0)
      files[`tests/${id}.json`] = { id, steps: [{ event, expect: { outcome: 'delivered' } }] };
  }
  for (let index = 0; index < schemas; index++)
    files[`schemas/schema-${index}/schema.json`] = { type: 'object', required: ['time'] };
  const folder = scratchFolder();
  writeFiles(folder, files);
  return folder;
}

/** Until the edits are saved and the tests have run again, since their answers are drawn too. */
async function settle(page: Page, milliseconds: number): Promise<void> {
  await page.getByText('Saved', { exact: true }).waitFor({ timeout: 120_000 });
  await sleep(milliseconds);
}

async function measure(page: Page, name: string, work: () => Promise<unknown>, wait = 500): Promise<void> {
  const longestTask = await watchTasks(page);
  await work();
  await settle(page, wait);
  reportTarget(
    `longest task, ${name}`,
    await longestTask(),
    { atMost: 100, unit: ' ms' },
    'up to 50 ms counts as 0',
  );
}

const browser = await launchBrowser();
const host = await startHost(makeWorkspace(), scratchFolder());
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(60_000);
  const { keyboard, mouse } = page;
  // Finding by role or text runs in the page, and would itself be among the tasks.
  const table = page.locator('[role="table"][aria-label="Policies"]');
  const rowCount = (count: number): Promise<void> =>
    table.and(page.locator(`[aria-rowcount="${count + 1}"]`)).waitFor();
  const button = (within: string, text: string): Promise<void> =>
    page.locator(`${within} button`, { hasText: text }).first().click();
  const toast = (text: string): Promise<void> =>
    page.locator('.mantine-Notification-root', { hasText: text }).waitFor();

  // The overview opens by itself. With a policy's tab stored instead, the next page has worked out nothing for it.
  await page.goto(host.url);
  await button('[role="table"]', 'policy-0');
  await page.locator('[data-card]').first().waitFor();
  await page.locator('[role="tab"]', { hasText: 'Overview' }).click({ button: 'middle' });
  await sleep(1000);
  await page.reload({ waitUntil: 'commit' });
  const whileLoading = await watchTasks(page);
  await page.locator('[data-card]').first().waitFor();
  // The editors load in the background after the start, which is not the overview's doing.
  await settle(page, 6000);
  reportFigure('longest task, loading the workspace itself', `${(await whileLoading()).toFixed(0)} ms`);

  await measure(page, 'opening', () => keyboard.press('Alt+o').then(() => rowCount(size)), 1500);
  await measure(page, 'scrolling', async () => {
    await table.hover();
    for (let turn = 0; turn < 60; turn++) await mouse.wheel(0, turn < 30 ? 120 : 4000).then(() => sleep(30));
    for (const key of ['End', 'PageUp', 'PageUp', 'Home', 'PageDown'])
      await keyboard.press(key, { delay: 60 });
  });
  await measure(page, 'sorting each column both ways', async () => {
    for (const title of ['Filter', 'Schemas', 'On failure', 'Problems', 'Tests', 'Broker', 'Policy'])
      for (let turn = 0; turn < 2; turn++)
        await button('[role="columnheader"]', title).then(() => sleep(250));
    await button('[role="columnheader"]', 'Filter');
  });
  for (const [field, text, count] of [
    ['Filter policies', 'sites/12/ alarm', 20],
    ['Topic', 'sites/12/line-3/status', 2],
  ] as const)
    await measure(page, `typing in "${field}"`, async () => {
      await page.locator(`main input[aria-label="${field}"]`).pressSequentially(text, { delay: 120 });
      await rowCount(count);
      await keyboard.press('Escape');
      await rowCount(size);
    });
  await measure(page, 'grouping', async () => {
    for (const [value, groups] of Object.entries({ 1: 1, 2: 50, 3: 1050, 4: size, tree: 1051, none: 0 })) {
      await page.locator('select[aria-label="Group by"]').selectOption(value);
      await rowCount(size + groups);
    }
  });
  await measure(page, 'selecting all', async () => {
    await table.press('Control+a');
    await page.locator('[role="status"]', { hasText: '5,000 selected' }).waitFor();
  });
  const bar = '[aria-label="Selected policies"]';
  await measure(
    page,
    'switching 3,333 to logging',
    () => button(bar, 'Only log').then(() => toast('3,333 policies now only log')),
    3000,
  );
  await measure(
    page,
    'switching 5,000 to dropping',
    () => button(bar, 'Drop').then(() => toast('5,000 policies now drop')),
    3000,
  );
  await measure(
    page,
    'undoing that',
    async () => {
      await keyboard.press('Control+z');
      await table.locator('[data-outcome="log"]').first().waitFor();
    },
    3000,
  );
  await measure(
    page,
    'deleting 5,000',
    () => keyboard.press('Delete').then(() => toast('Deleted 5,000 policies')),
    3000,
  );
} finally {
  await host.stop();
  await browser.close();
}
