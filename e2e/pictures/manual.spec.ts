import type { Page } from '@playwright/test';
import { collections } from '../../shared/dialects/data-hub/routes';
import { drop } from '../../test-support/drafts';
import { jsonCaller } from '../../test-support/http';
import { writeFiles } from '../../test-support/write-files';
import { expect, test } from '../support/app';
import { pumpsApi } from '../support/asyncapi';
import { codeEditor } from '../support/code-editor';
import { designer } from '../support/designer';
import { discovering, writeFactoryCapture } from '../support/discover';
import { overview } from '../support/overview';
import { dataPolicyFile, logStep, schemaFiles } from '../support/policies';
import { publishing } from '../support/publishing';
import { dropFile, showBeside, showFile } from '../support/schemas';
import { watchPlant } from '../support/sparkplug';

/** The manual's pictures, from the real app. `npm run pictures` puts them in docs/images. */

test.use({ hostEnv: { SLUICE_IN_PAGE: '' } });

async function take(page: Page, name: string) {
  await page.mouse.move(0, 0);
  await expect(page.locator('.mantine-Notification-root')).toHaveCount(0);
  // Monaco colours its text a moment after it shows it.
  await page.waitForTimeout(1000);
  await page.screenshot({
    path: `${test.info().project.outputDir}/pictures/${name}.png`,
    animations: 'disabled',
  });
}

const click = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

test('drafting', async ({ app, page }) => {
  await expect(page.getByText('Try the example')).toBeVisible();
  await take(page, 'welcome');
  await app.openExample();
  await codeEditor(page, 'Payload').fill('{\n  "latitude": 120,\n  "longitude": 11.58\n}');
  await expect(designer(page).card('Drop')).toHaveAttribute('data-taken');
  await designer(page).card('Log').click();
  await take(page, 'designer');

  await page.emulateMedia({ colorScheme: 'dark' });
  await designer(page).field('Message').press('Control+End');
  await page.keyboard.type(' on $');
  await take(page, 'message-editor');
  for (let count = 0; count < 5; count++) await page.keyboard.press('Backspace');
  await page.emulateMedia({ colorScheme: 'light' });

  await app.openDraft('Tracing', 'tracing');
  await page.getByText('Waterfall').click();
  await page.getByRole('group', { name: 'Waterfall' }).scrollIntoViewIfNeeded();
  await take(page, 'tracing');

  await app.openDraft('Tests', 'bad-position-is-dropped');
  await page
    .getByLabel('Log message')
    .fill('truck-7 sent a bad position: latitude is 120, above the maximum of 80');
  await expect(page.getByRole('definition')).toHaveCount(2);
  await app.showPanel('Tests');
  await take(page, 'tests');
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('Update test\n');
  await click(page, 'Dismiss');

  await page.keyboard.press('ControlOrMeta+,');
  await expect(page.getByRole('combobox', { name: 'Zoom' })).toBeVisible();
  await take(page, 'settings');
  await click(page, 'Done');

  const positions = Array.from({ length: 500 }, (_, n) => ({
    topic: `vehicles/${n % 7}/gps`,
    payload: JSON.stringify({ latitude: n % 97 ? 48.1 : 120, longitude: 11.6, speed: n % 140 }),
  }));
  writeFiles(app.folder, {
    '.sluice/captures/monday.jsonl': positions.map((each) => JSON.stringify(each)).join('\n'),
  });
  await app.openDraft('Schemas', 'gps');
  await page.getByRole('treeitem', { name: /^speed/ }).click();
  await page.getByLabel('Maximum', { exact: true }).fill('120');
  await expect(page.getByRole('status', { name: 'Refused share' })).toContainText('%) newly refused');
  await take(page, 'fields');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => app.read('schemas/gps/schema.json')).not.toContain('"maximum": 120');

  await app.openDraft('Schemas', 'cargo');
  await showFile(page, 'schema.json');
  await showBeside(page, 'Changes');
  await app.showPanel('Problems');
  await take(page, 'schema');

  const preset = {
    schemas: [{ id: 'door', type: 'JSON', schemaDefinition: btoa('{"required": ["open"]}') }],
    dataPolicies: [{ id: 'check-door', matching: { topicFilter: 'vehicles/+/door' } }],
  };
  await dropFile(page, 'preset.json', Buffer.from(JSON.stringify(preset)));
  await expect(page.getByRole('dialog')).toContainText('check-door');
  await take(page, 'import');
  await click(page, 'Cancel');

  await dropFile(page, 'pumps.yaml', pumpsApi());
  await expect(page.getByRole('dialog')).toContainText('readings-examples');
  await take(page, 'asyncapi');
});

test('overview', async ({ app, page }) => {
  const kinds = ['alarm', 'energy', 'status'];
  const policies = ['berlin', 'lyon'].flatMap((site) =>
    [1, 2].flatMap((line) =>
      kinds.map((kind) =>
        dataPolicyFile(
          `${site}-${line}-${kind}`,
          `plant/${site}/line-${line}/${kind}`,
          [logStep('${validationResult}'), ...(kind === 'energy' ? [] : [drop()])],
          kind,
        ),
      ),
    ),
  );
  const event = { topic: 'plant/berlin/line-1/status', payload: '{}' };
  await app.open(
    Object.assign(
      {
        'tests/empty-status.json': { id: 'empty-status', steps: [{ event, expect: { outcome: 'dropped' } }] },
      },
      dataPolicyFile('all-alarms', 'plant/+/+/alarm', [drop()], 'alarm'),
      ...policies,
      ...[...kinds, 'old-energy'].map(schemaFiles),
    ),
  );
  await publishing(page).startSandbox();
  await page.keyboard.press('Control+j');
  await page.getByLabel('Group by').selectOption('Topic level 2');
  await expect(overview(page).row('berlin-1-status')).toContainText(/1 passed.*New/);
  await take(page, 'overview');
});

test.describe(() => {
  // A journey cannot steer the system's file dialog.
  test.use({ hostEnv: {} });

  test('discovering', async ({ app, page }) => {
    writeFactoryCapture(app);
    await app.open();
    await page.getByRole('button', { name: 'Start from a capture' }).click();
    await app.pickFile('factory.jsonl');
    await expect(discovering(page).offenders).toHaveCount(6);
    await take(page, 'discover');
  });

  test('sparkplug', async ({ app, page }) => {
    await watchPlant(app, page);
    await click(page, 'Open in a tab');
    await page.getByRole('option').filter({ hasText: 'Offset=-23' }).click();
    await take(page, 'sparkplug');
  });
});

test('operating', async ({ app, page }) => {
  const broker = publishing(page);
  await app.openExample();
  const { rest, mqtt } = await broker.startSandbox();
  await broker.review();
  await page.getByRole('button', { name: /^Publish \d+ changes/ }).click();
  await expect(page.getByText('There is nothing to publish')).toBeVisible();
  await app.openDraft('Policies', 'convert-cargo');
  await app.showPanel('Traffic');
  await page
    .getByRole('button', { name: /simulated devices/ })
    .first()
    .click();
  await click(page, 'Open in a tab');
  await page.getByRole('option').filter({ hasText: '/engine' }).nth(1).click();
  await take(page, 'traffic');

  await app.openDraft('Policies', 'check-gps');
  await app.showPanel('Sandbox');
  await expect(page.getByRole('list', { name: 'Sandbox log' }).getByRole('listitem').nth(3)).toBeAttached({
    timeout: 60_000,
  });
  await take(page, 'sandbox');

  writeFiles(app.folder, {
    'schemas/gps/schema.json': app.read('schemas/gps/schema.json').replace('"maximum": 90', '"maximum": 85'),
  });
  await expect(broker.statusBar).toContainText('1 unpublished');
  await page.keyboard.press('ControlOrMeta+j');
  await broker.review();
  await expect(page.getByRole('region', { name: 'Change' })).toContainText('85');
  await take(page, 'publish');

  const policy = app.read('policies/check-gps.json') ?? '';
  const colleague = jsonCaller(rest);
  const { path } = collections['data-policy'];
  const hotfix = policy.replace('"WARN"', '"ERROR"').replace('"incrementBy": 1', '"incrementBy": 2');
  await colleague('PUT', `${path}/check-gps`, JSON.parse(hotfix));
  await colleague(
    'POST',
    path,
    JSON.parse(policy.replace('check-gps', 'check-trailer').replace('vehicles/', 'trailers/')),
  );
  writeFiles(app.folder, {
    'policies/check-gps.json': policy.replace('"WARN"', '"INFO"').replace('"positions"', '"fixes"'),
  });
  await page.keyboard.press('ControlOrMeta+Shift+p');
  await page.getByRole('dialog').getByRole('combobox').pressSequentially('Compare with the broker');
  await page.keyboard.press('Enter');
  await page.getByRole('row').filter({ hasText: 'Conflict' }).click();
  await expect(page.getByRole('region', { name: 'Item' })).toContainText('fixes');
  await take(page, 'compare');
  await click(page, 'Resolve…');
  await expect(page.getByRole('region', { name: 'Result' })).toContainText('incrementBy');
  await take(page, 'merge');

  await click(page, 'Add a broker');
  await page.getByLabel('Name', { exact: true }).fill('Staging');
  await page.getByLabel('REST address').fill(rest);
  await page.getByLabel('MQTT addresses').fill(mqtt);
  await click(page, 'Test connection');
  await expect(page.getByRole('region', { name: 'Test' })).toContainText('The connection works');
  await take(page, 'connection');
});
