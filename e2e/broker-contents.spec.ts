import { startSandbox } from '../electron/sandbox/sandbox';
import { collections } from '../shared/dialects/data-hub/routes';
import { gpsPolicy, gpsSchema } from '../test-support/gps';
import { jsonCaller } from '../test-support/http';
import { writeFiles } from '../test-support/write-files';
import { expect, test } from './support/app';
import { pickFromMenu } from './support/menus';
import { publishing } from './support/publishing';

const [policies, schemas] = [collections['data-policy'].path, collections.schema.path];
const policyFile = 'policies/check-gps.json';
const typed = JSON.stringify(gpsPolicy(), null, '\t');

test('a broker is seen beside the drafts, pulled from in part, and merged with', async ({ app, page }) => {
  const sandbox = await startSandbox({ mqttPort: 0, restPort: 0, flavor: 'enterprise' }, () => undefined);
  const colleague = jsonCaller(sandbox.addresses.rest);
  const addSchema = (id: string, title: string) =>
    colleague('POST', schemas, { id, type: 'JSON', schemaDefinition: btoa(JSON.stringify({ title })) });
  const hotfix = (text: string) => colleague('PUT', `${policies}/check-gps`, JSON.parse(text));
  const broker = publishing(page);
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const compare = () => pickFromMenu(page, 'Broker', 'Compare with the broker');
  const rows = page
    .getByRole('grid')
    .getByRole('row')
    .filter({ has: page.getByRole('gridcell') });
  const row = (id: string) => rows.filter({ has: page.getByTitle(id, { exact: true }) });
  const item = page.getByRole('region', { name: 'Item' });

  await test.step('connect from the view, and publish through a filter', async () => {
    await app.open({
      'schemas/gps/schema.json': gpsSchema,
      'schemas/spare/schema.json': {},
      [policyFile]: typed,
    });
    await page.keyboard.press('ControlOrMeta+j');
    await compare();
    await expect(page.getByText('No broker is connected')).toBeVisible();
    await click('Add a broker…');
    await page.getByLabel('Name', { exact: true }).fill('Plant');
    await page.getByLabel('REST address').fill(sandbox.addresses.rest);
    await click('Connect');
    await click('Compare');
    await expect(page.getByText('Plant holds nothing yet.')).toBeVisible();
    await item.getByRole('button', { name: 'Publish…' }).click();
    await expect(page.getByRole('button', { name: 'Publish 2 changes' })).toBeVisible();
    await page.getByLabel('Filter by kind').selectOption('schema');
    await page.getByLabel('Filter the changes').fill('spa');
    await expect(broker.changes).toHaveText([/spare/]);
    await expect(page.getByText('2 hidden changes go out too.')).toBeVisible();
    await click('Select all');
    await broker.publish('3 changes');
  });

  await test.step('see each state', async () => {
    await addSchema('trailer', 'first');
    await addSchema('spare', 'theirs');
    await colleague(
      'POST',
      policies,
      gpsPolicy({ id: 'check-trailer', topicFilter: 't', schemaId: 'trailer' }),
    );
    await hotfix(typed.replace('WARN', 'ERROR').replace('a bad position', 'nonsense'));
    writeFiles(app.folder, { [policyFile]: typed.replace('WARN', 'INFO') });
    await compare();
    await expect(rows).toHaveText([
      ...[/check-gps.*Conflict/, /check-trailer.*Only there/, /gps.*Same/],
      ...[/spare.*Changed there/, /trailer.*Only there/],
    ]);
    await expect(item).toContainText('ERROR');
    await app.expectAccessible();
    await click('Only there 2');
    await expect(rows).toHaveCount(2);
  });

  await test.step('pull one policy with its schema, but nothing unseen', async () => {
    await page.getByRole('grid').press('Space');
    await click('Pull 1…');
    await expect(rows).toHaveText([/check-trailer.*add/, /trailer.*add/]);
    await expect(item).toContainText('It brings the schema "trailer".');
    await addSchema('trailer', 'second');
    await click('Pull 2 items');
    await expect(page.getByText('The schema "trailer" has changed since the preview')).toBeVisible();
    expect(app.read('policies/check-trailer.json')).toBeNull();
    await click('Show 2 more');
    await expect(row('check-gps').getByRole('checkbox')).not.toBeChecked();
    await row('spare').getByRole('checkbox').uncheck();
    await expect(item).toContainText('theirs');
    await app.expectAccessible();
    await click('Pull 2 items');
    await expect(page.getByText('Pulled 2 items.')).toBeVisible();
    expect(app.read('schemas/trailer/schema.json')).toContain('second');
    expect(app.read('schemas/spare/schema.json')).not.toContain('theirs');
  });

  await test.step('merge, undo and redo', async () => {
    await broker.review();
    await broker.changes.filter({ hasText: 'check-gps' }).getByRole('button').click();
    await click('Resolve…');
    await expect(page.getByText('2 differences, 1 left to pick.')).toBeVisible();
    await expect(page.getByRole('button', { name: 'Apply' })).toBeDisabled();
    await page
      .getByRole('radiogroup', { name: /level$/ })
      .getByRole('radio', { name: 'Here', exact: true })
      .check();
    await expect(page.getByRole('region', { name: 'Result' })).toContainText('nonsense');
    await app.expectAccessible();
    await click('Apply');
    await expect
      .poll(() => app.read(policyFile))
      .toBe(typed.replace('WARN', 'INFO').replace('a bad position', 'nonsense'));
    await expect(broker.mark('check-gps', 'Changed')).toBeVisible();
    await app.openDraft('Policies', 'check-gps');
    await page.keyboard.press('ControlOrMeta+z');
    await expect(broker.mark('check-gps', 'Conflict')).toBeVisible();
    await page.keyboard.press('ControlOrMeta+Shift+z');
    await expect(broker.mark('check-gps', 'Changed')).toBeVisible();
    await broker.review();
    await expect(page.getByRole('checkbox', { name: 'update data policy "check-gps"' })).toBeChecked();
  });

  await test.step('a further change is a conflict again, and so is one whose refusal is undone', async () => {
    await hotfix(typed.replace('WARN', 'DEBUG'));
    await click('Plan again');
    await expect(page.getByRole('checkbox', { name: 'conflict in data policy "check-gps"' })).toBeVisible();
    await broker.changes.filter({ hasText: 'check-gps' }).getByRole('button').click();
    await click('See the broker');
    await page.getByRole('grid').press('Enter');
    await click('Take all mine');
    await page.getByRole('button', { name: 'Apply' }).click();
    await expect(row('check-gps')).toContainText('Changed here');
    await page.getByRole('button', { name: 'Undo', exact: true }).last().click();
    await expect(row('check-gps')).toContainText('Conflict');
  });

  await sandbox.stop();
  await click('Refresh');
  await expect(page.getByText('Plant is offline')).toBeVisible();
});
