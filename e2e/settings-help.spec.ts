import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/app';
import { codeEditor } from './support/code-editor';

test('settings hold at once, and after a restart', async ({ app, page }) => {
  const file = join(app.home, '.config/settings.json');
  await app.openExample();
  const line = codeEditor(page, 'Payload').frame.locator('.view-line').first();
  await expect(line).toHaveCSS('font-size', '12.5px');

  await page.keyboard.press('ControlOrMeta+,');
  const settings = page.getByRole('dialog', { name: 'Settings' });
  await expect(settings.getByRole('radio', { name: 'System' })).toBeFocused();
  await app.expectAccessible();
  await settings.getByText('Dark').click();
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark');
  await settings.getByRole('textbox', { name: 'Editor font size' }).fill('16');
  await page.keyboard.press('ArrowUp');
  await expect(line).toHaveCSS('font-size', '17px');
  const seconds = settings.getByRole('textbox', { name: 'Seconds to check one message' });
  await seconds.fill('0.5');
  await expect(settings.getByRole('alert')).toHaveText('Use a whole number from 1 to 30. It stays at 1.');
  await seconds.fill('20');
  await page.keyboard.press('Escape');
  await expect
    .poll(() => JSON.parse(readFileSync(file, 'utf8')))
    .toEqual({ formatVersion: 1, theme: 'dark', editorFontSize: 17, messageSeconds: 20 });

  await app.kill();
  page = await app.start(app.folder);
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark');
  await expect(codeEditor(page, 'Payload').frame.locator('.view-line').first()).toHaveCSS(
    'font-size',
    '17px',
  );

  writeFileSync(file, '{"messageSeconds": 99}');
  await page.keyboard.press('ControlOrMeta+,');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
    'at /messageSeconds: must be from 1 to 30',
  );
  expect((await app.cli('check', '-w', app.folder)).stderr).toContain('The default limits hold.');
});

test('Help opens the manual at the page for the view, with or without a workspace', async ({ app, page }) => {
  const { keyboard } = page;
  const article = page.getByRole('article');
  await app.start();
  await page.getByRole('button', { name: 'Read the tutorial' }).press('F1');
  await expect(article).toHaveAccessibleName('Tutorial');
  await app.expectAccessible();
  await keyboard.press('Escape');

  await page.getByRole('button', { name: 'Try the example' }).click();
  await page.getByRole('button', { name: 'Create' }).click();
  await app.openDraft('Scripts', 'to-celsius');
  await keyboard.press('F1');
  await expect(article.getByRole('heading', { name: 'Scripts', exact: true })).toBeInViewport();
  await expect(article).toBeFocused();
  await app.expectAccessible();

  await app.showPanel('Traffic');
  await keyboard.press('F1');
  await expect(article).toHaveAccessibleName(/traffic/i);
  await expect
    .poll(() =>
      article
        .getByRole('img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBe(1280);
  await article.getByRole('link', { name: '50,000 messages or 48 MB' }).click();
  await expect(article).toHaveAccessibleName('Settings and help');
  await page.getByRole('button', { name: 'Back' }).click();
  await expect(article).toHaveAccessibleName(/traffic/i);

  await page.getByRole('searchbox', { name: 'Search the manual' }).fill('roll back');
  await keyboard.press('Enter');
  await expect(article.getByRole('heading', { name: 'Roll back' })).toBeInViewport();
});
