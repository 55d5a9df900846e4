import type { Page } from '@playwright/test';
import { connectAsync } from 'mqtt';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { badPosition, goodPosition } from '../test-support/gps';
import { sendThrough } from '../test-support/send-through';
import { startSluice } from '../test-support/sluice';
import { writeFiles } from '../test-support/write-files';
import { expect, test, type App } from './support/app';
import { publishing } from './support/publishing';

function traffic(page: Page) {
  const panel = page.getByRole('tabpanel', { name: 'Traffic' });
  return {
    panel,
    rows: panel.getByRole('listbox', { name: 'Messages' }).getByRole('option'),
    detail: panel.getByRole('region', { name: 'Message' }),
    totals: panel.getByRole('group', { name: 'Traffic totals' }),
    filter: panel.getByLabel('Filter the messages'),
    button: (name: string) => panel.getByRole('button', { name, exact: true }),
    show: (view: string) => panel.getByRole('radiogroup').getByText(view).click(),
  };
}

/** The example, subscribed to an empty sandbox, and a device of the test's own. */
async function watchSandbox(app: App, page: Page) {
  await app.openExample();
  const { mqtt } = await publishing(page).startSandbox();
  await app.showPanel('Traffic');
  const ui = traffic(page);
  await ui.button('Subscribe').click();
  await expect(ui.totals).toContainText('Subscribed to # on Sandbox');
  await expect(ui.panel).toContainText('Waiting for messages');
  const device = await connectAsync(mqtt, { protocolVersion: 5, reconnectPeriod: 0 });
  return { ...ui, device };
}

test('simulated devices show what the drafts would do, and an edit changes the answer', async ({
  app,
  page,
}) => {
  await app.openExample();
  const { panel, rows, detail, filter, button, show, totals } = traffic(page);
  // Only so that it remembers to use free ports.
  await publishing(page).startSandbox();
  await publishing(page).sandbox.getByRole('button', { name: /^Stop/ }).click();
  await expect(publishing(page).statusBar).not.toContainText('Sandbox connected');
  await app.showPanel('Traffic');
  await button('Try it with simulated devices').click();

  await filter.fill('vehicles/+/engine is:valid');
  await expect(rows.first()).toContainText('"rpm":');
  await rows.first().click();
  await expect(detail).toContainText('· valid against engine');
  await expect(detail).toContainText('"fuelPercent":');
  await app.expectAccessible();

  await button('Resume').click();
  await filter.fill('is:traced vehicles/+/cargo');
  await expect(rows.first()).toContainText('/cargo');
  await rows.first().click();
  const traceId = await detail.getByTitle('Show only the messages of this trace').innerText();
  await button('Waterfall').click();
  await expect(page.getByText(`Trace ${traceId}, from truck-`)).toBeVisible();

  await show('Shadow run');
  await expect(panel.getByRole('heading', { name: /^Would drop [\d.]+% of \d+ messages$/ })).toBeVisible();
  await expect(panel).toContainText("A subscriber cannot see the publisher's client id");
  const cause = panel.getByText(/^\d+ because unit is missing$/);
  await cause.click({ timeout: 20_000 });
  await expect(panel.getByText(/^redirected to dead-letter\/vehicles/).first()).toBeVisible();
  await app.expectAccessible();

  await panel.getByRole('tab', { name: 'Offenders' }).click();
  await expect(panel.getByRole('list', { name: 'Offenders' })).toContainText('unit is missing');
  await panel.getByRole('tab', { name: 'Over time' }).click();
  await expect(panel.getByRole('img', { name: /valid, [1-9]\d* invalid/ }).first()).toBeVisible();
  await panel.getByRole('tab', { name: 'Changes' }).click();

  await totals.getByRole('button', { name: 'Stop 12 simulated devices' }).click();
  await expect(totals.getByRole('button', { name: 'Start the simulated devices' })).toBeVisible();
  writeFiles(app.folder, { 'schemas/cargo/schema.json': { type: 'object' } });
  await expect(cause).toBeHidden();
  await expect(panel.getByRole('heading', { name: /^Would alter/ })).toBeVisible();
});

test('messages are browsed, paused, recorded and turned into a run, a test and a schema', async ({
  app,
  page,
}) => {
  const { panel, rows, detail, totals, filter, button, device } = await watchSandbox(app, page);
  await button('Record').click();
  await expect(totals).toContainText('0 recorded');
  const properties = { userProperties: { firmware: '<b>2.1</b>' }, contentType: 'application/json' };
  await device.publishAsync('vehicles/7/gps', goodPosition, { qos: 1 });
  await device.publishAsync('vehicles/8/gps', badPosition, { qos: 1, properties });
  for (const gate of [1, 2])
    await device.publishAsync(`depot/${gate}/door`, `{"open":true,"gate":${gate}}`, { qos: 1 });
  await expect(rows).toHaveText([/depot\/2/, /depot\/1/, /vehicles\/8.*invalid/, /vehicles\/7/]);

  const tree = panel.getByRole('tree', { name: 'Topics' });
  await expect(tree.getByRole('treeitem')).toHaveText([/^depot2/, /^11/, /^21/, /^vehicles2/, /^71/, /^81/]);
  await expect(panel).toContainText('2 uncovered');
  await tree.press('End');
  await expect(rows).toHaveText([/vehicles\/8/]);
  await tree.press('Escape');
  await filter.fill('firmware');
  await expect(rows).toHaveCount(1);
  await filter.fill('');
  await expect(rows).toHaveCount(4);

  const list = panel.getByRole('listbox', { name: 'Messages' });
  await list.press('ArrowDown');
  await expect(detail).toContainText('no schema');
  await device.publishAsync('lobby', 'hello', { qos: 1 });
  await expect(totals).toContainText('Paused, 1 newer');
  await expect(rows).toHaveCount(4);
  await button('Infer a schema…').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('Topic filter')).toHaveValue('depot/+/door');
  await expect(dialog).toContainText('from 2 messages');
  await dialog.getByRole('button', { name: 'Create' }).click();
  await expect
    .poll(() => JSON.parse(app.read('schemas/door/schema.json') ?? '{}').required)
    .toEqual(['open', 'gate']);

  await rows.nth(2).click();
  await expect(detail).toContainText('latitude is 148.5, above the maximum of 90');
  await expect(detail.getByRole('definition')).toHaveText(['application/json', '<b>2.1</b>']);
  await button('Resume').click();
  await expect(rows).toHaveCount(5);
  await button('Stop').click();
  await expect(page.getByText('Recorded 5 messages')).toBeVisible();
  await button('Save as test').press('Enter');
  await expect.poll(() => app.read('tests/check-gps-dropped.json')).toContain('vehicles/8/gps');
  await button('Open in Run').press('Enter');
  await expect(page.getByRole('region', { name: 'Result' })).toContainText('Dropped');

  const [capture = ''] = readdirSync(join(app.folder, '.sluice/captures'));
  const replayed = await app.cli(
    'run',
    '-w',
    app.folder,
    '--input',
    join(app.folder, '.sluice/captures', capture),
    '--summary',
    '--json',
  );
  expect(replayed.json).toMatchObject({ total: 5, dropped: 1, malformed: 0 });

  await publishing(page).review();
  const strip = page.getByRole('region', { name: 'Shadow run on a capture' });
  await strip.getByLabel('Capture').selectOption({ label: capture });
  await expect(strip.getByRole('status')).toHaveText(
    'Would drop 20% of 5 messages; 1 because latitude is above the maximum of 90.',
  );
  await strip.getByRole('button', { name: 'Details' }).click();
  await app.expectAccessible();
  await strip.getByRole('tab', { name: 'Offenders 1' }).click();
  await expect(strip.getByRole('listitem')).toContainText(/vehicles\/8\/gps.*latitude is above/);
  await page.getByRole('checkbox', { name: /check-gps/ }).click();
  await expect(strip.getByRole('status')).toHaveText('Nothing would change for 5 messages.');
  await device.endAsync();
});

test('a message is sent with a trace and found by it, and retained ones are cleared', async ({
  app,
  page,
}) => {
  const { panel, rows, detail, filter, button, show, device } = await watchSandbox(app, page);
  for (const topic of ['site/a', 'site/b', 'other'])
    await device.publishAsync(topic, 'on', { qos: 1, retain: true });
  await button('Send a message…').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Topic', { exact: true }).fill('site/#');
  await dialog.getByLabel('Payload', { exact: true }).fill('off');
  await dialog.getByLabel('Retain').check();
  await dialog.getByLabel('Start a trace').check();
  await dialog.getByRole('button', { name: 'Add a user property' }).click();
  await dialog.getByLabel('Property name').fill('by');
  await dialog.getByLabel('Property value').fill('me');
  await dialog.getByRole('button', { name: 'Send' }).click();
  await expect(dialog.getByRole('alert')).toContainText('the wildcards + and # belong in filters');
  await dialog.getByLabel('Topic', { exact: true }).fill('site/c');
  await dialog.getByRole('button', { name: 'Send' }).click();
  await expect(dialog.getByRole('status')).toContainText('The broker accepted the message.');
  await app.expectAccessible();
  await dialog.getByRole('button', { name: 'Show the trace' }).click();
  await expect(rows).toHaveText([/site\/c/]);
  await rows.click();
  await expect(filter).toHaveValue(
    `trace:${await detail.getByTitle('Show only the messages of this trace').innerText()}`,
  );

  await show('Retained');
  const retained = panel.getByRole('listbox', { name: 'Retained messages' }).getByRole('option');
  await expect(retained).toHaveText([/other/, /site\/a/, /site\/b/, /site\/c.*off/]);
  await retained.last().click();
  await expect(panel.getByRole('region', { name: 'Retained message' })).toContainText('byme');
  await panel.getByLabel('Topic filter').fill('site/#');
  await button('List').click();
  await expect(retained).toHaveCount(3);
  await button('Clear…').click();
  await expect(dialog.getByRole('option')).toHaveText([/site\/a/, /site\/b/, /site\/c/]);
  await app.expectAccessible();
  await device.publishAsync('site/late', 'on', { qos: 1, retain: true });
  await dialog.getByRole('button', { name: 'Remove 3 messages' }).click();
  await expect(retained).toHaveText([/site\/late/]);
  await device.endAsync();

  await show('Messages');
  await app.showPanel('Sandbox');
  await publishing(page).sandbox.getByRole('button', { name: /^Stop/ }).click();
  await app.showPanel('Traffic');
  await expect(panel).toContainText("Watch a broker's traffic");
});

test('a plain broker is watched and shadow-run, and its loss and return are shown', async ({ app, page }) => {
  // Known only by its MQTT address, a sandbox is like any broker without a Data Hub.
  const serve = (mqttPort: number) =>
    startSluice(['sandbox', '--json', '--rest-port', '0', '--mqtt-port', `${mqttPort}`]);
  let broker = serve(0);
  try {
    const { mqtt } = JSON.parse(await broker.firstLine());
    await app.cli('connection', 'add', 'plant', mqtt);
    await app.openExample();
    await app.showPanel('Traffic');
    const { panel, rows, detail, totals, button, show } = traffic(page);
    await button('Connect to plant').click();
    await panel.getByLabel('Topic filters').fill('vehicles#');
    await button('Subscribe').click();
    await expect(panel.getByRole('alert')).toContainText('# must be a whole level');
    await panel.getByLabel('Topic filters').fill('vehicles/+/gps, depot');
    await panel.getByLabel('Topic filters').press('Enter');
    await expect(totals).toContainText('Subscribed to vehicles/+/gps, depot on plant');

    await broker.stop();
    await expect(panel.getByRole('alert')).toContainText('What is published meanwhile is missed.');
    broker = serve(Number(new URL(mqtt).port));
    await expect(panel.getByRole('alert')).toBeHidden({ timeout: 20_000 });
    await sendThrough(mqtt, 'vehicles/7/gps', [goodPosition, badPosition]);
    await show('Shadow run');
    await expect(panel.getByRole('heading', { name: 'Would drop 50% of 2 messages' })).toBeVisible();
    await expect(panel).toContainText('compared with letting every message through');
    await button('Clear the messages').click();
    await sendThrough(
      mqtt,
      'depot',
      Array.from({ length: 100 }, (_, n) => `door ${n} is open`),
    );
    await expect(panel).toContainText('Nothing would change for 100 messages.');

    await show('Messages');
    await expect(rows.first()).toContainText('door 99 ');
    expect(await rows.count()).toBeLessThan(100);
    await panel.getByRole('listbox').press('End');
    await expect(detail).toContainText('door 0 ');
    await panel.getByRole('listbox').press('Escape');
    await expect(rows.first()).toContainText('door 99 ');
  } finally {
    await broker.stop();
  }
});
