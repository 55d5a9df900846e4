import { expect, test } from './support/app';
import { designer } from './support/designer';
import { savedPolicy } from './support/policies';

test.use({ hostEnv: { SLUICE_IN_PAGE: '' } });

test(
  'the window is sandboxed, takes native menus, and saves as it closes',
  { tag: '@electron' },
  async ({ app, host, page }) => {
    await app.openExample();
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
    await designer(page).setTopicFilter('before/closing');

    await host.electron.evaluate(({ Menu }) => {
      const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items);
      items.find(({ label }) => label === 'About Sluice').click();
    });
    await expect(page.getByRole('dialog', { name: 'About Sluice' })).toBeVisible();
    await page.keyboard.press('Escape');

    await designer(page).setTopicFilter('while/closing');
    const closed = page.waitForEvent('close');
    await host.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    await closed;
    expect(savedPolicy(app, 'check-gps').matching.topicFilter).toBe('while/closing');
  },
);
