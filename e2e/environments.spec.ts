import { startSandbox } from '../electron/sandbox/sandbox';
import { collections } from '../shared/dialects/data-hub/routes';
import { badPosition, gpsPolicy, gpsSchema } from '../test-support/gps';
import { jsonCaller } from '../test-support/http';
import { expect, test } from './support/app';
import { designer } from './support/designer';
import { savedPolicy } from './support/policies';
import { publishing } from './support/publishing';

test('one policy is tried and published with the values of each environment', async ({ app, page }) => {
  const sandbox = await startSandbox({ mqttPort: 0, restPort: 0, flavor: 'edge' }, () => undefined);
  await app.open({
    'schemas/gps/schema.json': gpsSchema,
    'policies/gps.json': gpsPolicy({ id: 'gps-{{site}}', topicFilter: '{{site}}/+/gps' }),
    'environments/stg.json': { values: { site: 'stg' } },
    'environments/prod.json': { values: { site: 'prod' } },
    'tests/bad.json': {
      id: 'bad',
      steps: [{ event: { topic: '{{site}}/7/gps', payload: badPosition }, expect: { outcome: 'dropped' } }],
    },
  });
  const { keyboard } = page;
  const [flow, broker] = [designer(page), publishing(page)];
  const run = page.getByRole('tabpanel', { name: 'Run' });
  const cell = (name: string) => page.getByRole('textbox', { name, exact: true });
  const valuesOf = (name: string) => JSON.parse(app.read(`environments/${name}.json`)).values;
  const message = () => savedPolicy(app, 'gps').onFailure.pipeline[0].arguments.message;
  async function switchTo(name: string) {
    await keyboard.press('Alt+s');
    await expect(page.getByRole('combobox', { name: 'Environment' })).toBeFocused();
    await keyboard.type(name);
    await keyboard.press('Enter');
  }

  await test.step('nothing runs until an environment is chosen', async () => {
    await expect(run).toContainText('no environment is chosen');
    await switchTo('stg');
    await expect(broker.statusBar).toContainText('Environment stg');
    await expect(run.getByRole('region', { name: 'Policy gps-stg' })).toBeVisible();
    await expect(page.getByRole('tab', { name: /^Tests/ })).toHaveText(/Tests\s*1$/);
  });

  await test.step('the table marks a missing value, and undoes an edit in any column', async () => {
    await switchTo('edit');
    await expect(cell('site in stg')).toBeFocused();
    await page.getByRole('button', { name: 'Add a name…' }).click();
    await keyboard.type('team');
    await keyboard.press('Tab');
    await keyboard.type('Night "B"\n');
    await expect(cell('team in prod')).toHaveAttribute('aria-invalid', 'true');
    await app.expectAccessible();
    await cell('team in prod').pressSequentially('Day');
    await expect.poll(() => valuesOf('prod')).toEqual({ site: 'prod', team: 'Day' });
    await keyboard.press('ControlOrMeta+z');
    await expect.poll(() => valuesOf('prod').team).not.toBe('Day');
    await cell('team in prod').fill('Day');
  });

  await test.step('{{ completes a name, which is a token of its own kind and follows a rename', async () => {
    await app.openDraft('Policies', 'gps-{{site}}');
    await flow.card('Log').press('Enter');
    await flow.field('Message').press('ControlOrMeta+a');
    await keyboard.type('${clientId} for {{');
    await expect(page.getByRole('listbox', { name: 'Environment names' }).getByRole('option')).toHaveText([
      'site stg',
      'team Night "B"',
    ]);
    await app.expectAccessible();
    await keyboard.type('t\n at {{site}} {{other}}');
    await expect(flow.field('Message').locator('[data-name]')).toHaveText(['{{team}}', '{{site}}']);
    await expect(flow.inspector.getByRole('note', { name: 'Preview' })).toHaveText(
      'client-1 for Night "B" at stg {{other}}',
    );
    await app.openDraft('Environments', 'stg');
    await page.getByRole('button', { name: 'Rename the name team' }).click();
    await keyboard.type('shift\n');
    await expect.poll(message).toBe('${clientId} for {{shift}} at {{site}} {{other}}');
  });

  await test.step("the switch follows the connection's default, and so does the plan", async () => {
    await broker.review();
    await page.getByRole('button', { name: 'Add a broker…', exact: true }).click();
    await page.getByLabel('Name', { exact: true }).fill('Plant');
    await page.getByLabel('Default environment').selectOption('prod');
    await page.getByLabel('REST address').fill(sandbox.addresses.rest);
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
    await expect(broker.statusBar).toContainText('Environment prod');
    await page.getByRole('button', { name: 'Review changes' }).click();
    await expect(page.getByRole('heading', { name: /with the values of prod/ })).toBeVisible();
    await broker.publish('2 changes');
    const { json } = await jsonCaller(sandbox.addresses.rest)(
      'GET',
      `${collections['data-policy'].path}/gps-prod`,
    );
    expect(json.onFailure.pipeline[0].arguments.message).toBe('${clientId} for Day at prod {{other}}');
    await switchTo('stg');
    await expect(broker.statusBar).toContainText('not the default of Plant');
    await expect(broker.changes).toHaveText([/gps-stg/]);
  });
  await sandbox.stop();
});
