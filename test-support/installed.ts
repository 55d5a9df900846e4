import { chromium } from '@playwright/test';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { findBrowser } from '../scripts/find-browser.js';
import { temporaryFolder } from './folders';
import { sendThrough } from './send-through';
import { sluice, startSluice } from './sluice';

/** Does the main job with an install outside the checkout. The example has a .proto schema and a script. */
export async function expectMainJob(entry: string) {
  const root = temporaryFolder();
  const options = { program: [process.execPath, entry], cwd: root, home: join(root, 'home') };
  const succeed = async (...args: string[]) => {
    const ended = await sluice([...args, '-w', 'fleet'], options);
    expect(ended.status, ended.stdout + ended.stderr).toBe(0);
  };
  const serve = async (...args: string[]) => {
    const running = startSluice([...args, '--json'], options);
    onTestFinished(async () => void (await running.stop()));
    return JSON.parse(await running.firstLine());
  };

  await succeed('init', 'fleet', '--example');
  await succeed('check', '--strict');
  await succeed('test');
  const { mqtt, rest } = await serve('sandbox', '--mqtt-port', '0', '--rest-port', '0');
  await succeed('publish', '--broker', rest, '--yes');
  expect(
    (await sendThrough(mqtt, 'vehicles/7/cargo', ['{}', '{"temperature":41,"unit":"F"}'])).received,
  ).toEqual(['{"temperature":5,"unit":"C"}']);
  expect((await sendThrough(mqtt, 'vehicles/7/engine', ['{"rpm":1}', '\x08\x01'])).received).toEqual([
    '\x08\x01',
  ]);

  const browser = await chromium.launch({
    executablePath: findBrowser(),
    args: ['--disable-background-networking'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto((await serve('open', 'fleet', '--browser', '--no-open')).url);
  await page.getByRole('tree', { name: 'Drafts' }).getByText('engine', { exact: true }).click();
  await page.locator('.view-line', { hasText: 'proto3' }).waitFor();
}
