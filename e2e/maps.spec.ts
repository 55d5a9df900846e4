import { listenHttp } from '../test-support/http';
import { mapsSchema, mapsStandIn } from '../test-support/maps-stand-in';
import { expect, test } from './support/app';
import { pickFromMenu } from './support/menus';
import { publishing } from './support/publishing';

test('a MAPS server is added, and a schema that is published to it is in sync', async ({ app, page }) => {
  const maps = mapsStandIn('4.4', 'hush');
  const server = await listenHttp(maps.handle);
  const broker = publishing(page);
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const field = (label: string) => page.getByRole('dialog').getByLabel(label, { exact: true });

  await app.open(mapsSchema('reading', 'plant/boiler', { type: 'object', required: ['celsius'] }));
  await click('Add a broker');
  await field('Name').fill('Plant');
  await field('REST address').fill(server.url);
  await field('Login').selectOption('password');
  await field('User name').fill('admin');
  await field('Password').fill('hush');
  await click('Connect');
  await expect(page.getByText(/^MAPS.*http/)).toBeVisible();
  await expect(broker.mark('reading', 'New')).toBeVisible();

  await click('Review changes');
  await expect(broker.changes).toHaveCount(1);
  await expect(page.getByText('but MAPS as draft 7')).toBeVisible();
  await click('Declare draft 2020-12');
  await expect(page.getByText('but MAPS as draft 7')).toBeHidden();
  await broker.publish('1 change');
  await expect(broker.mark('reading', 'In sync')).toBeVisible();
  await expect(broker.statusBar).not.toContainText('unpublished');
  expect([...maps.contexts.values()]).toEqual(['plant/boiler']);
  expect(maps.held().get('reading')).toContain('draft/2020-12');

  const theirs = (uniqueId: string, format: string, schema: object) =>
    maps.configs.set(uniqueId, JSON.stringify({ format, labels: { uniqueId }, schema }));
  theirs('valve', 'json', { type: 'object' });
  theirs('pump', 'protobuf', { descriptor: '%' });
  await pickFromMenu(page, 'Broker', 'Pull from the broker');
  await expect(page.getByRole('grid').getByRole('row')).toHaveText([/Id/, /pump.*skip/, /valve.*add/]);
  await expect(page.getByText("1 item of the broker's cannot be pulled.")).toBeVisible();
  await expect(page.getByRole('region', { name: 'Item' })).toContainText(
    /"pump".*It cannot be pulled.*descriptor/,
  );
  await click('Pull 1 item');
  await expect(page.getByRole('dialog')).toContainText(/Pulled 1 item.*"valve".*null members/);
  await page.keyboard.press('Escape');
  await pickFromMenu(page, 'Broker', 'Compare with the broker');
  await expect(page.getByRole('grid').getByRole('row')).toHaveText([
    /Id/,
    /pump.*Only there/,
    /reading.*Same/,
    /valve.*Same/,
  ]);
  await server.close();
});
