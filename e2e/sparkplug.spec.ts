import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { captureOf, plant } from '../test-support/sparkplug';
import { expect, test } from './support/app';
import { discovering } from './support/discover';
import { watchPlant } from './support/sparkplug';

test('Sparkplug is read in Traffic, Run and Discover, checked live and in a capture, and drafted', async ({
  app,
  page,
}) => {
  writeFileSync(join(app.home, 'plant.jsonl'), captureOf(plant));
  const panel = await watchPlant(app, page);
  const messages = panel.getByRole('listbox', { name: 'Messages' }).getByRole('option');
  const offset = page.getByRole('table', { name: 'Metrics' }).getByRole('row', { name: /^Offset Int16 -23/ });
  await panel.getByLabel('Filter the messages').fill('offset=-23');
  await expect(messages).toHaveCount(1);
  await messages.click();
  await expect(offset).toBeVisible();
  await app.expectAccessible();
  await panel.getByRole('button', { name: 'Open in Run' }).click();
  await expect(page.getByRole('region', { name: 'Result' })).toContainText(/Strokes.*18446744073709551615/);

  await app.showPanel('Traffic');
  await panel.getByRole('radiogroup').getByText('Sparkplug').click();
  const problems = page.getByRole('list', { name: 'Session problems' }).getByRole('listitem');
  const tree = page.getByRole('list', { name: 'Groups, nodes and devices' });
  await expect(problems).toHaveText([/1 message went missing/, /alias 99/, /after the device's DDEATH/]);
  await expect(tree.getByRole('button', { name: /^oven/ })).toContainText('offline');
  await app.expectAccessible();
  await tree.getByRole('button', { name: /^line-1.*online/ }).press('ArrowDown');
  await expect(problems).toHaveCount(1);
  await problems.getByRole('button', { name: 'Messages' }).press('Enter');
  await expect(messages).toHaveText([/Temperature=63.7/]);

  await panel.getByRole('radiogroup').getByText('Sparkplug').click();
  await panel.getByRole('button', { name: 'Check a capture…' }).click();
  await app.pickFile('plant.jsonl');
  await page.keyboard.press('ControlOrMeta+j');
  await expect(problems).toHaveText([/line 6/, /line 7/, /line 9/]);
  await app.expectAccessible();

  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('Start from a capture');
  await page.keyboard.press('Enter');
  await app.pickFile('plant.jsonl');
  const data = discovering(page).groups.filter({ hasText: 'DDATA' }).first();
  await expect(data).toContainText('sparkplug');
  await data.getByRole('button').click();
  await expect(offset).toBeVisible();

  await page.keyboard.press('Alt+n');
  await page.getByRole('radio', { name: 'Sparkplug B' }).check();
  await page.getByRole('button', { name: 'Create', exact: true }).click();
  await expect.poll(() => app.read('policies/sparkplug-devices.json')).toContain('spBv1.0/+/+/+/+');
});
