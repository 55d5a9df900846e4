import { expect, type Page } from '@playwright/test';
import { pickFromMenu } from './menus';

/** The gestures of the policy designer, as a user makes them. */
export function designer(page: Page) {
  const canvas = page.getByRole('application', { name: 'Policy flow' });
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  /** A card by its title. `data-taken` is set on those that the Run panel's message passed. */
  const card = (title: string) => canvas.locator('[data-card]').and(page.getByLabel(title, { exact: true }));
  const field = (name: string) =>
    inspector.getByLabel(name, { exact: true }).and(page.locator(':not([role="listbox"])'));

  async function pick(name: string, option: string) {
    await field(name).click();
    await page.getByRole('option', { name: option, exact: true }).click();
  }

  return {
    canvas,
    inspector,
    card,
    field,
    pick,
    async newPolicy(id: string, kind: 'data' | 'behavior' = 'data') {
      await pickFromMenu(page, 'File', `New ${kind} policy`);
      await page.getByRole('dialog').getByLabel('Id').fill(id);
      await page.getByRole('button', { name: 'Create' }).click();
      await expect(page.getByRole('tab', { name: id, selected: true })).toBeVisible();
    },
    async setTopicFilter(filter: string) {
      await card('Topic').click();
      await field('Topic filter').fill(filter);
    },
    async validateAgainst(schemaId: string) {
      await card('Validate against a schema').click();
      await pick('Schema', schemaId);
    },
    /** Adds a step at the end of a path, by the "+" there. */
    async addStep(path: 'valid' | 'invalid', title: string) {
      await canvas.getByRole('button', { name: `Add a step to the ${path} path` }).click();
      await page.getByRole('option', { name: new RegExp(`^${title} `) }).click();
    },
    /** Types into a message field, picking each `${name}` from the list that `$` opens. */
    async compose(name: string, message: string) {
      await field(name).click();
      for (const [index, piece] of message.split(/\$\{(\w+)\}/).entries()) {
        await page.keyboard.type(index % 2 ? `$${piece.slice(0, 3)}` : piece);
        if (index % 2) await page.getByRole('option', { name: new RegExp(`^${piece} `) }).click();
      }
    },
    showView: (name: 'Flow' | 'JSON') =>
      page.getByRole('radiogroup', { name: 'View' }).getByText(name).click(),
  };
}
