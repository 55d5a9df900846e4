import { expect, type Page } from '@playwright/test';

/** Clicks an item of the open menu. A menu fades out, and until it is gone its items could be found again. */
export async function pickItem(page: Page, name: string) {
  await page.getByRole('menu').getByRole('menuitem', { name }).click();
  await expect(page.getByRole('menu')).toHaveCount(0);
}

export async function pickFromMenu(page: Page, menu: string, name: string) {
  await page.getByRole('menuitem', { name: menu, exact: true }).click();
  await pickItem(page, name);
}
