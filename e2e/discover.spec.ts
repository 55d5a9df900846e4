import { parse } from 'csv-parse/sync';
import { connectAsync } from 'mqtt';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startSluice } from '../test-support/sluice';
import { expect, test as base } from './support/app';
import { discovering, factory, writeFactoryCapture } from './support/discover';
import { pickItem } from './support/menus';

/** The MQTT address of a broker outside the app. */
const test = base.extend<{ broker: string }>({
  broker: async ({ home }, provide) => {
    const sandbox = startSluice(['sandbox', '--mqtt-port', '0', '--rest-port', '0', '--json'], { home });
    await provide(JSON.parse(await sandbox.firstLine()).mqtt);
    await sandbox.stop();
  },
});

async function publishFactory(broker: string) {
  const device = await connectAsync(broker, { reconnectPeriod: 0 });
  await Promise.all(factory.events.map(({ topic, payload }) => device.publishAsync(topic, payload)));
  await device.endAsync();
}

test('four clicks lead from a saved connection to drafts, and one more enforces', async ({ app, broker }) => {
  await app.cli('connection', 'add', 'plant', broker);
  const page = await app.start();
  const { view, button, headline, offenders } = discovering(page);
  const clicks = await page.evaluateHandle(() => {
    const seen = { count: 0 };
    addEventListener('pointerdown', () => seen.count++, true);
    return seen;
  });
  await page.getByRole('button', { name: 'Start from my broker' }).click();
  await button('Listen').click();
  await expect(headline).toHaveText('Listening to # on plant');
  await publishFactory(broker);
  await expect(view.getByRole('definition')).toHaveText([
    factory.events.length.toLocaleString('en-US'),
    '50',
    '3',
    '6',
  ]);
  await app.expectAccessible();
  await button('Stop and review').click();
  await expect(headline).toHaveText('50 devices, 3 kinds of message, 6 offenders');
  for (const [topic, cause] of factory.planted)
    await expect(offenders.filter({ hasText: topic })).toContainText(cause);
  await button('Create drafts for 2 groups').click();
  const created = view.getByRole('region', { name: 'New policies' }).getByRole('listitem');
  await expect(created).toHaveText(['acme-energyEnforce', 'acme-telemetryEnforce']);
  expect(await clicks.evaluate(({ count }) => count)).toBe(4);

  await created.last().getByRole('button', { name: 'Enforce' }).click();
  await expect(created.last()).toContainText('enforced');
  await app.expectAccessible();
  const folder = join(app.home, 'Sluice/my-policies');
  const policy = join(folder, 'policies/acme-telemetry.json');
  await expect.poll(() => existsSync(policy) && readFileSync(policy, 'utf8')).toContain('Mqtt.drop');
  expect((await app.cli('test', '-w', folder)).status).toBe(0);

  await app.showPanel('Traffic');
  const traffic = page.getByRole('tabpanel', { name: 'Traffic' });
  await traffic.getByRole('button', { name: 'Subscribe' }).click();
  await expect(traffic).toContainText('Waiting for messages');
  await publishFactory(broker);
  const root = traffic.getByRole('treeitem').first();
  await expect(root).toContainText(/\d\w?\/s/);
  await expect(root.getByRole('img')).toHaveAccessibleName('No policy covers 50 of these 150 topics');
  await traffic.getByRole('button', { name: 'Discover' }).click();
  await expect(headline).toHaveText('Listening to # on plant');
  await button('Stop and review').click();
  await expect(view.getByRole('alert')).toHaveText('No message came.');
});

test('with no saved connection it asks for one, and listening can be cancelled', async ({
  app,
  page,
  broker,
}) => {
  const { button, headline } = discovering(page);
  await app.open();
  await page.getByRole('button', { name: 'Start from my broker' }).click();
  await page.getByLabel('Name', { exact: true }).fill('plant');
  await page.getByLabel('MQTT addresses').fill(broker);
  await page.getByRole('dialog').getByRole('button', { name: 'Connect', exact: true }).click();
  await page.getByLabel('Topic filters').fill('acme/#/x');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert').filter({ hasText: '"acme/#/x" is not valid' })).toBeVisible();
  await app.expectAccessible();
  await page.getByLabel('Topic filters').fill('acme/#');
  await page.keyboard.press('Enter');
  await expect(headline).toHaveText('Listening to acme/# on plant');
  await button('Cancel').click();
  await expect(page.getByLabel('Topic filters')).toHaveValue('acme/#');
});

test("a capture's groups are split, merged, renamed and skipped, and the drafts undo in one step", async ({
  app,
  page,
}) => {
  const { view, button, headline, groups, offenders } = discovering(page);
  const open = (filter: string) => groups.getByRole('button', { name: filter }).click();
  writeFactoryCapture(app);
  await app.open();
  await page.getByRole('button', { name: 'Start from a capture' }).click();
  await app.pickFile('factory.jsonl');
  await offenders.filter({ hasText: 'is null' }).getByRole('button', { name: 'This is normal' }).click();
  await expect(headline).toContainText('5 offenders');
  await button('Undo “normal”').click();
  await expect(headline).toContainText('6 offenders');

  await open('acme/+/+/+/energy');
  await button('Split').click();
  await pickItem(page, 'graz, lyon and porto');
  await expect(groups).toHaveCount(5);
  await open('acme/lyon/+/+/energy');
  await button('Merge…').click();
  await page.keyboard.type('porto');
  await page.keyboard.press('Enter');
  await expect(groups).toHaveText([/\+\/energy.*50 topics/, /state/, /telemetry/]);
  await view.getByLabel('Create drafts for acme/+/+/+/energy').uncheck();

  await open('acme/+/+/+/telemetry');
  await view.getByLabel('Name of the drafts').fill('press data');
  await button('Create drafts for 1 group').click();
  await expect(page.getByText('The name for "acme/+/+/+/telemetry" is not valid')).toBeVisible();
  await view.getByLabel('Name of the drafts').fill('press');
  await view.getByRole('checkbox', { name: /^rpm was from/ }).check();
  await view.getByLabel('minimum').fill('0');
  await view.getByLabel('maximum').fill('4000');
  await expect(view).toContainText('"maximum": 4000');
  await app.expectAccessible();
  await button('Create drafts for 1 group').click();

  const files = [
    'schemas/press/schema.json',
    'policies/press.json',
    'tests/press-valid.json',
    'tests/press-invalid.json',
  ];
  await expect.poll(() => files.filter((file) => app.read(file))).toEqual(files);
  expect(JSON.parse(app.read(files[0])).properties.rpm).toEqual({
    type: 'number',
    minimum: 0,
    maximum: 4000,
  });
  expect(app.read('policies/acme-energy.json')).toBeNull();
  await headline.click();
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => files.filter((file) => app.read(file))).toEqual([]);
  await expect(button('Create drafts for 1 group')).toBeEnabled();
});

test('payloads alone get their topic in a dialog', async ({ app, page }) => {
  writeFileSync(join(app.home, 'levels.jsonl'), '{"level":1}\n{"level":2}\n');
  await app.start();
  await page.getByRole('button', { name: 'Start from a capture' }).click();
  await app.pickFile('levels.jsonl');
  await page.getByRole('dialog').getByLabel('Topic', { exact: true }).fill('tank/+');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('is not valid');
  await page.getByRole('dialog').getByLabel('Topic', { exact: true }).fill('tank/level');
  await page.keyboard.press('Enter');
  await expect(discovering(page).groups).toHaveText([/tank\/level.*2 messages/]);
});

test("a replay's offenders lead to a CSV file, a test and Run, and its charts can be read", async ({
  app,
  page,
}) => {
  const { offenders } = discovering(page);
  writeFactoryCapture(app);
  await app.open();
  await app.cli('discover', '--input', join(app.home, 'factory.jsonl'), '--write', '-w', app.folder);
  await app.openDraft('Policies', 'acme-telemetry');
  await app.showPanel('Replay');
  await page.getByRole('button', { name: 'Choose a capture…' }).click();
  await app.pickFile('factory.jsonl');
  await expect(page.getByRole('button', { name: 'Replay again' })).toBeVisible();

  await page.getByRole('tab', { name: 'Over time' }).click();
  const chart = page.getByRole('img', { name: /^acme-energy: 1,000 valid, 0 invalid/ });
  await expect(chart.locator('canvas')).toBeAttached();
  await chart.press('End');
  await expect(page.getByText(/^[\d:]+ to [\d:]+: \d+ valid, 0 invalid$/)).toBeVisible();
  await app.expectAccessible();

  await page.getByRole('tab', { name: 'Offenders 6' }).click();
  await expect(offenders.first()).toContainText(/4,000 of 4,000.*the payload is not JSON/);
  await app.expectAccessible();
  await page.getByRole('button', { name: 'Export as CSV…' }).click();
  await page.getByRole('button', { name: 'Choose', exact: true }).click();
  await expect(page.getByText('Wrote 6 offenders')).toBeVisible();
  const rows = parse<{ topic: string }>(readFileSync(join(app.home, 'offenders.csv')), {
    bom: true,
    columns: true,
  });
  expect(rows.map(({ topic }) => topic).sort()).toEqual([...factory.planted.keys()].sort());
  await offenders.first().getByRole('button', { name: 'Save as test' }).press('Enter');
  await expect.poll(() => app.read('tests/acme-telemetry-delivered.json')).toContain(rows[0].topic);
  await offenders.first().getByRole('button', { name: 'Open in Run' }).press('Enter');
  await expect(page.getByRole('region', { name: 'Result' })).toContainText(`From ${rows[0].topic}`);
  await expect(page.getByRole('region', { name: 'Result' })).toContainText('invalid');
});
