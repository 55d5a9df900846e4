import type { Page } from '@playwright/test';
import { expect, test, type App } from './support/app';
import { codeEditor } from './support/code-editor';
import { designer } from './support/designer';
import { overview } from './support/overview';
import { savedPolicy } from './support/policies';

async function expectAccessibleInBothThemes(app: App, page: Page) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
    // Colours fade from one theme to the other.
    await page.waitForFunction(() => !document.getAnimations().some((each) => each instanceof CSSTransition));
    await app.expectAccessible();
  }
}

async function ask(page: Page, keys: string, query: string) {
  await page.keyboard.press(keys);
  await page.keyboard.type(query);
}

const activeTab = (page: Page) =>
  page.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab', { selected: true });

test('drafts are found, renamed and deleted by keyboard alone', async ({ app, page }) => {
  await app.openExample();
  const flow = designer(page);
  const { keyboard } = page;
  const original = app.read('policies/check-gps.json');
  await expect(flow.card('Topic')).toBeVisible();

  await test.step('a search leads to the field', async () => {
    await ask(page, 'ControlOrMeta+Shift+f', 'dead-letter/');
    await expect(page.getByRole('listbox').getByRole('option')).toContainText([
      'policies/convert-cargo.json',
      'tests/cargo-needs-a-unit.json',
    ]);
    await expectAccessibleInBothThemes(app, page);
    await keyboard.press('Enter');
    await expect(flow.inspector.locator(':focus')).toContainText('dead-letter/');
  });

  await test.step('a rename takes along the users and the tab, and so does its undo', async () => {
    await ask(page, 'ControlOrMeta+p', 'gps\n');
    await expect(page.getByRole('tree', { name: 'Fields' })).toBeFocused();
    await expect(page.getByRole('list', { name: 'Used by' })).toContainText('check-gps validator, latest');
    await ask(page, 'ControlOrMeta+k', 'rename\n');
    await expect(page.getByRole('dialog').getByLabel('Id')).toBeFocused();
    await expect(page.getByRole('dialog')).toContainText('References in check-gps follow.');
    await keyboard.type('position');
    await expectAccessibleInBothThemes(app, page);
    await keyboard.press('Enter');
    await expect(activeTab(page)).toHaveText('position');
    await expect.poll(() => app.read('schemas/gps/schema.json')).toBeNull();
    expect(app.read('policies/check-gps.json')).toBe(
      original.replace('"schemaId": "gps"', '"schemaId": "position"'),
    );
    await keyboard.press('ControlOrMeta+z');
    await expect(activeTab(page)).toHaveText('gps');
    await expect.poll(() => app.read('policies/check-gps.json')).toBe(original);
  });

  await test.step('a delete says who is left without, and is undone', async () => {
    await ask(page, 'ControlOrMeta+k', 'delete this\n');
    await expect(page.getByText('Deleted gps. It is still used by check-gps.')).toBeVisible();
    await expect(page.getByRole('contentinfo')).toContainText('1 problem');
    await keyboard.press('ControlOrMeta+z');
    await expect(page.getByRole('contentinfo')).toContainText('0 problems');
  });

  await test.step("the explorer's menu opens by key", async () => {
    await page.getByRole('tree', { name: 'Drafts' }).focus();
    for (const key of ['Home', 'ArrowDown', 'Shift+F10']) await keyboard.press(key);
    await page.getByRole('menuitem', { name: 'Duplicate…' }).press('Enter');
    await expect(page.getByRole('dialog').getByLabel('Id')).toBeFocused();
    await keyboard.type('twin\n');
    await expect(activeTab(page)).toHaveText('twin');
    await keyboard.press('Alt+c');
    await expect(flow.card('Topic')).toBeFocused();
    await ask(page, 'F2', 'spare\n');
    await expect.poll(() => app.read('policies/spare.json')).toBe(original.replace('check-gps', 'spare'));
    await expect(flow.card('Topic')).toBeFocused();
  });

  await keyboard.press('Alt+k');
  await expect(page.getByRole('region', { name: 'On the canvas' })).toContainText('Duplicate step');
  await expectAccessibleInBothThemes(app, page);
});

test('a template is filled in, found by its topic in the overview and followed on the canvas', async ({
  app,
  page,
}) => {
  await app.openExample();
  const flow = designer(page);
  const { keyboard } = page;
  await expect(flow.card('Topic')).toBeVisible();
  await keyboard.press('Alt+n');
  await expect(page.getByRole('radio', { name: 'Validate and drop' })).toBeFocused();
  await keyboard.press('ArrowDown');
  await keyboard.press('Tab');
  await ask(page, 'Tab', 'vehicles/#');
  await expectAccessibleInBothThemes(app, page);
  await keyboard.press('Enter');
  await expect(flow.card('Redirected')).toBeVisible();
  await expect(flow.card('Topic')).toBeFocused();
  await expect.poll(() => savedPolicy(app, 'dead-letter').matching).toEqual({ topicFilter: 'vehicles/#' });
  await expect.poll(() => app.read('schemas/dead-letter/schema.json')).toContain('"object"');

  await keyboard.press('Alt+m');
  await expect(page.getByRole('main').getByRole('textbox', { name: 'Topic' })).toBeFocused();
  await keyboard.type('vehicles/7/gps');
  await expect(overview(page).rows).toHaveText([
    /^1 dead-letter.*vehicles\/#.*Passes onRedirects/,
    /^2 check-gps.*vehicles\/\+\/gps.*Passes onDrops/,
  ]);
  await expectAccessibleInBothThemes(app, page);
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await keyboard.press(key);
  await expect(activeTab(page)).toHaveText('check-gps');

  await test.step("the Run panel's message lights its path and fills the preview", async () => {
    await page
      .getByRole('tabpanel', { name: 'Run' })
      .getByLabel('Topic', { exact: true })
      .fill('vehicles/9/gps');
    await codeEditor(page, 'Payload').fill('{"latitude": 120, "longitude": 0}');
    await expect(flow.card('Dropped')).toHaveAttribute('data-taken', 'passed');
    await expect(flow.card('Validate')).toHaveAttribute('data-taken', 'failed');
    await expect(flow.card('Delivered')).not.toHaveAttribute('data-taken');
    await flow.card('Log').focus();
    await expect(flow.inspector.getByRole('note', { name: 'Preview' })).toHaveText(
      'client-1 sent a bad position: latitude is 120, above the maximum of 90',
    );
    await expectAccessibleInBothThemes(app, page);
  });
});
