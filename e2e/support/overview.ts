import type { Page } from '@playwright/test';

/** The parts of the overview. */
export function overview(page: Page) {
  const main = page.getByRole('main');
  const table = page.getByRole('table', { name: 'Policies' });
  const rows = table.getByRole('rowgroup').last().getByRole('row');
  return {
    table,
    rows,
    row: (id: string) => rows.filter({ has: page.getByRole('button', { name: id, exact: true }) }),
    /** The second cell of each policy's row. */
    ids: rows.locator('[role="cell"]:nth-child(2)'),
    header: (name: string) => table.getByRole('columnheader', { name, exact: true }),
    filter: main.getByRole('textbox', { name: 'Filter policies' }),
    topic: main.getByRole('textbox', { name: 'Topic' }),
    selection: main.getByRole('group', { name: 'Selected policies' }),
  };
}
