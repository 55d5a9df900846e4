import { startSandbox } from '../electron/sandbox/sandbox';
import { collections } from '../shared/dialects/data-hub/routes';
import { gpsPolicy, gpsSchema } from '../test-support/gps';
import { jsonCaller, listenHttp, sendTo } from '../test-support/http';
import { writeFiles } from '../test-support/write-files';
import { expect, test } from './support/app';
import { pickFromMenu } from './support/menus';
import { publishing } from './support/publishing';

const policies = collections['data-policy'].path;
const second = gpsPolicy({ id: 'check-spare', topicFilter: 'spare/+' });

test('a broker is added, lost in mid-publish, changed by a colleague, and rolled back', async ({
  app,
  page,
}) => {
  const sandbox = await startSandbox({ mqttPort: 0, restPort: 0, flavor: 'edge' }, () => undefined);
  const colleague = jsonCaller(sandbox.addresses.rest);
  let isDown = false;
  let killsApp = true;
  // A kill that comes before the click has returned would fail the click.
  let clicked = Promise.resolve();
  const proxy = await listenHttp(async (asked) => {
    if (isDown) return 'cut';
    if (killsApp && asked.text.includes('check-spare')) return clicked.then(app.kill).then(() => 'cut');
    return sendTo(sandbox.addresses.rest, asked);
  });
  let broker = publishing(page);
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const breaking = () => page.getByRole('checkbox', { name: 'new version of schema "gps"' });

  await test.step('add a broker, and be killed while publishing to it', async () => {
    await app.open({
      'schemas/gps/schema.json': gpsSchema,
      'policies/check-gps.json': gpsPolicy(),
      'policies/spare.json': second,
    });
    await broker.review();
    await click('Add a broker…');
    await page.getByLabel('Name', { exact: true }).fill('Plant');
    await page.getByLabel('REST address').fill(proxy.url);
    await click('Connect');
    await expect(page.getByText(/^HiveMQ Edge.*http/)).toBeVisible();
    await click('Review changes');
    await expect(broker.changes).toHaveCount(3);
    await app.finishDownloads();
    await (clicked = click('Publish 3 changes'));
    await expect.poll(() => proxy.requests.some(({ text }) => text.includes('check-spare'))).toBe(true);
    await app.kill();
    killsApp = false;
  });

  await test.step('finish the publish at the next start', async () => {
    page = await app.start(app.folder);
    broker = publishing(page);
    await expect(
      page.getByRole('alert').filter({ hasText: 'A publish to Plant was cut short' }),
    ).toBeVisible();
    await click('Finish it');
    await expect(page.getByText('Published 3 changes.')).toBeVisible();
    await expect(broker.mark('check-spare', 'In sync')).toBeVisible();
  });

  await test.step('work offline', async () => {
    isDown = true;
    writeFiles(app.folder, {
      'schemas/gps/schema.json': { ...gpsSchema, required: ['latitude', 'longitude', 'speed'] },
      'policies/check-gps.json': gpsPolicy({ topicFilter: 'trucks/+/gps' }),
    });
    await page.evaluate(() => window.dispatchEvent(new Event('focus')));
    await expect(broker.statusBar).toContainText('Plant offline');
    await expect(broker.mark('gps', 'Changed')).toBeVisible();
    await breaking().check();
    await expect(page.getByRole('button', { name: 'Publish 2 changes' })).toBeDisabled();
    await expect(page.getByRole('region', { name: 'Change' })).toContainText('This is a breaking change.');
  });

  await test.step("come back to a colleague's edit, and take it", async () => {
    await colleague('PUT', `${policies}/check-spare`, {
      ...second,
      onFailure: { pipeline: second.onFailure.pipeline.slice(1) },
    });
    isDown = false;
    await expect(broker.mark('check-spare', 'Changed on the broker')).toBeVisible();
    await expect(
      page.getByRole('checkbox', { name: 'conflict in data policy "check-spare"' }),
    ).not.toBeChecked();
    await broker.changes.filter({ hasText: 'check-spare' }).getByRole('button').click();
    await app.expectAccessible();
    await click("Take the broker's");
    await expect(broker.changes).toHaveText([/gps schema\s+new version/, /check-gps data policy\s+replace/]);
    expect(app.read('policies/spare.json')).not.toContain('System.log');
  });

  await test.step('publish a selection, and roll it back', async () => {
    await click('Select none');
    await page.getByRole('checkbox', { name: 'replace data policy "check-gps"' }).check();
    await expect(page.getByText('needs the schema "gps", which is a breaking change')).toBeVisible();
    await expect(page.getByRole('button', { name: 'Publish 2 changes' })).toBeDisabled();
    await breaking().check();
    await broker.publish('2 changes');
    expect((await colleague('GET', `${policies}/check-gps`)).json.matching.topicFilter).toBe('trucks/+/gps');
    await click('Roll back…');
    await click('Roll back 2 changes');
    await expect(page.getByText(/Rolled back publish 2.*has the content of version 1/)).toBeVisible();
    await expect(breaking()).not.toBeChecked();
    expect((await colleague('GET', `${policies}/check-gps`)).json.matching.topicFilter).toBe(
      'vehicles/+/gps',
    );
  });

  await test.step('read the history and the audit log', async () => {
    await pickFromMenu(page, 'Broker', 'Show the publish history');
    await expect(page.getByRole('list', { name: 'History' }).getByRole('listitem')).toHaveText([
      /Rollback of publish 2/,
      /Publish 2rolled back/,
      /Publish 1done/,
    ]);
    await pickFromMenu(page, 'Broker', 'Show the audit log');
    await page.getByLabel('Search the audit log').fill('created schema');
    await expect(page.getByRole('list', { name: 'Audit log' }).getByRole('listitem')).toHaveText([
      /version 3/,
      /version 2/,
      /version 1/,
    ]);
  });

  proxy.close();
  await sandbox.stop();
});
