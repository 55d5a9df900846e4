import { expect, type Page } from '@playwright/test';

/** The gestures of publishing, as a user makes them. */
export function publishing(page: Page) {
  const statusBar = page.getByRole('contentinfo');
  const sandbox = page.getByRole('tabpanel', { name: 'Sandbox' });
  const changes = page.getByRole('list', { name: 'Changes' }).getByRole('listitem');
  return {
    statusBar,
    sandbox,
    changes,
    review: () => statusBar.getByRole('button', { name: 'Publish…' }).click(),
    /** The mark of a draft in the explorer. */
    mark: (id: string, name: string) =>
      page
        .getByRole('tree', { name: 'Drafts' })
        .getByTitle(id, { exact: true })
        .getByRole('img', { name, exact: true }),
    /** Starts it on free ports, and gives its addresses. */
    async startSandbox() {
      await page.getByRole('tablist', { name: 'Panels' }).getByRole('tab', { name: 'Sandbox' }).click();
      for (const label of ['MQTT port', 'REST port']) await sandbox.getByLabel(label).fill('');
      await sandbox.getByRole('button', { name: 'Start the sandbox' }).click();
      await expect(statusBar).toContainText('Sandbox connected');
      return {
        mqtt: await sandbox.getByText(/^mqtt:/).innerText(),
        rest: await sandbox.getByText(/^http:/).innerText(),
      };
    },
    /** Publishes what is ticked on the review page. `what` is such as "2 changes". */
    async publish(what: string) {
      await page.getByRole('button', { name: `Publish ${what}` }).click();
      await expect(page.getByRole('status').filter({ hasText: `Published ${what}.` })).toBeVisible();
    },
  };
}
