import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/app';
import { pumpsApi } from './support/asyncapi';
import { pickFromMenu } from './support/menus';
import { dropFile } from './support/schemas';

test('an AsyncAPI document is imported, updated and exported, each with a preview', async ({ app, page }) => {
  await app.open();
  await expect(page.getByRole('tree', { name: 'Drafts' })).toBeVisible();
  const dialog = page.getByRole('dialog');
  const filterOf = (id: string) =>
    JSON.parse(readFileSync(join(app.folder, `policies/${id}.json`), 'utf8')).matching.topicFilter;

  await dropFile(page, 'pumps.yaml', pumpsApi());
  await expect(dialog.getByRole('listitem')).toHaveCount(6);
  await dialog.getByLabel('{tagPath} may be several levels').press('Space');
  await expect(dialog.getByRole('status')).not.toContainText('--multi-level');
  await app.expectAccessible();
  await dialog.getByRole('button', { name: 'Import' }).click();
  await expect(() =>
    expect([filterOf('readings'), filterOf('alarms')]).toEqual(['water/+/+/reading', 'water/+/alarms/#']),
  ).toPass();

  await dropFile(page, 'pumps.yaml', pumpsApi('litres'));
  await expect(dialog.getByRole('group', { name: 'Breaking changes' })).toContainText(
    'Breaking: schema reading',
  );
  await expect(dialog.getByRole('group', { name: 'Breaking changes' })).not.toContainText('alarms');
  await dialog.getByRole('button', { name: 'Import' }).click();

  await pickFromMenu(page, 'File', 'Export');
  await dialog.getByLabel('AsyncAPI 3.0').check();
  await expect(dialog.getByRole('group', { name: 'Preview' })).toContainText(
    /no place for the pipelines[^]*litres/,
  );
  await app.expectAccessible();
  await dialog.getByLabel('File', { exact: true }).press('Enter');
  await expect(page.getByText('Exported 2 policies and 2 schemas')).toBeVisible();
  expect(readFileSync(`${app.folder}-asyncapi.yaml`, 'utf8')).toContain('x-topic-filter: water/+/alarms/#');
});
