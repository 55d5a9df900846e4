import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/app';
import { codeEditor } from '../support/code-editor';
import { designer } from '../support/designer';
import { savedPolicy } from '../support/policies';

/** The native menus and dialogs, under real key presses. */

test.use({ hostEnv: { SLUICE_IN_PAGE: '' } });
test.skip(process.platform !== 'linux', 'It needs xdotool.');

test("the page runs in Chromium's sandbox, as someone other than root", async ({ app, host, page }) => {
  await app.openExample();
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  await expect(page.evaluate(() => navigator.clipboard.readText())).rejects.toThrow('denied');
  const { id } = (await host.running.processes()).find(({ type }) => type === 'renderer');
  const status = readFileSync(`/proc/${id}/status`, 'utf8');
  expect(status).not.toMatch(/^Uid:\s+0\s/m);
  expect(status).toMatch(/^Seccomp:\s+2$/m);
  // In a process namespace of its own, it has one id more than this process.
  const depthOf = (text: string) => /^NSpid:(.*)$/m.exec(text)[1].trim().split(/\s+/).length;
  expect(depthOf(status)).toBeGreaterThan(depthOf(readFileSync('/proc/self/status', 'utf8')));
});

test('Alt opens each menu, Ctrl+= zooms, and the window saves as it closes', async ({
  app,
  host,
  page,
  display,
}) => {
  await app.openExample();
  await display.waitForFocus('workspace – Sluice');
  await designer(page).setTopicFilter('before/closing');
  const windows = await display.countWindows();
  for (const letter of 'fevbh') {
    await display.press(`alt+${letter}`);
    await expect.poll(display.countWindows, letter).toBeGreaterThan(windows);
    if (letter === 'h') break;
    await display.press('Escape', 'Escape');
    await expect.poll(display.countWindows).toBe(windows);
  }
  await display.press('End', 'Return');
  await expect(page.getByRole('dialog', { name: 'About Sluice' })).toBeVisible();
  await page.keyboard.press('Escape');

  const zoom = () => page.evaluate(() => devicePixelRatio);
  await display.press('ctrl+equal');
  await expect.poll(zoom).toBeGreaterThan(1);
  await display.press('ctrl+0');
  await expect.poll(zoom).toBe(1);

  await designer(page).setTopicFilter('while/closing');
  await display.press('alt+F4');
  expect(await host.running.ended).toBe(0);
  expect(savedPolicy(app, 'check-gps').matching.topicFilter).toBe('while/closing');
});

test('the right-click menu cuts and pastes in Monaco', async ({ app, page, display }) => {
  await app.openExample();
  await display.waitForFocus('workspace – Sluice');
  const editor = codeEditor(page, 'Payload');
  await expect.poll(editor.text).toContain('latitude');
  const before = await editor.text();
  const windows = await display.countWindows();
  async function pick(place: number) {
    await display.rightClick(editor.frame.locator('.view-line span span').first());
    await expect.poll(display.countWindows).toBeGreaterThan(windows);
    await display.press(...Array(place).fill('Down'), 'Return');
    await expect.poll(display.countWindows).toBe(windows);
  }

  await editor.input.press('Control+a');
  await pick(1);
  await expect.poll(editor.text).toBe('');
  await page.keyboard.type(' ');
  await pick(3);
  await expect.poll(async () => (await editor.text()).trim()).toBe(before.trim());
});

test("Export's Browse starts in the folder that the field names", async ({ app, page, display }) => {
  await app.openExample();
  await display.waitForFocus('workspace – Sluice');
  const wanted = join(app.home, 'deep/down');
  mkdirSync(wanted, { recursive: true });
  await page.keyboard.press('Control+k');
  await page.keyboard.type('Export');
  await page
    .getByRole('option', { name: /^Export/ })
    .first()
    .click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('radio', { name: /module/i }).check();
  const field = dialog.getByRole('textbox');
  await field.fill(join(wanted, 'not-yet/fleet.module'));
  await dialog.getByRole('button', { name: 'Browse' }).click();
  await display.waitForFocus('Export to');
  await expect(async () => {
    await display.press('alt+s');
    await expect(field).toHaveValue(join(wanted, 'fleet.module'), { timeout: 2000 });
  }).toPass({ timeout: 20_000 });
});

test('a card has its own right-click menu, and no text menu beside it', async ({ app, page, display }) => {
  await app.openExample();
  await display.waitForFocus('workspace – Sluice');
  const card = designer(page).card('Log');
  const windows = await display.countWindows();
  // Selected text is what would bring the system's menu.
  await card.evaluate((element) => getSelection()?.selectAllChildren(element));
  await display.rightClick(card);
  await expect(page.getByRole('menu')).toBeVisible();
  // A native menu would take these keys.
  await display.press('Escape');
  await expect(card).toBeFocused();
  await display.press('Menu');
  await expect(page.getByRole('menuitem', { name: 'Move down' })).toBeVisible();
  expect(await display.countWindows()).toBe(windows);
});
