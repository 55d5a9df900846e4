import { join } from 'node:path';
import { badPosition, goodPosition, gpsLogMessage, gpsSchema } from '../test-support/gps';
import { occupyPort } from '../test-support/ports';
import { sendThrough, sendWithMosquitto } from '../test-support/send-through';
import { expect, test } from './support/app';
import { codeEditor } from './support/code-editor';
import { designer } from './support/designer';
import { publishing } from './support/publishing';
import { createSchema } from './support/schemas';

test(
  'a schema and a policy are drafted offline, published, and enforced',
  { tag: '@smoke' },
  async ({ app, page }) => {
    let flow = designer(page);
    let broker = publishing(page);

    await test.step('make a workspace, with no broker', async () => {
      await app.start();
      await page.getByRole('button', { name: /^New workspace/ }).click();
      await page.getByLabel('Name').fill('workspace');
      await page.getByLabel('Inside the folder').fill(join(app.folder, '..'));
      await page.getByRole('button', { name: 'Create' }).click();
      await expect(broker.statusBar).toContainText('No broker');
    });

    await test.step('write the schema, and see a mistake marked', async () => {
      const text = JSON.stringify(gpsSchema, null, 2);
      const editor = await createSchema(page, 'gps', text.slice(0, -1));
      await expect(editor.errors).not.toHaveCount(0);
      await editor.input.press('ControlOrMeta+End');
      await editor.input.pressSequentially('}');
      await expect(editor.errors).toHaveCount(0);
    });

    await test.step('make the policy on the canvas', async () => {
      await flow.newPolicy('check-gps');
      await flow.setTopicFilter('vehicles/+/gps');
      await flow.validateAgainst('gps');
      await flow.addStep('invalid', 'Log');
      await flow.compose('Message', gpsLogMessage);
      await flow.addStep('invalid', 'Drop');
      await expect(flow.card('Dropped')).toBeVisible();
    });

    await test.step('try a good and a bad payload', async () => {
      await app.showPanel('Run');
      const result = page.getByRole('region', { name: 'Result' });
      await codeEditor(page, 'Payload').fill(goodPosition);
      await expect(result).toContainText('Delivered');
      await expect(flow.card('Log')).not.toHaveAttribute('data-taken');
      await codeEditor(page, 'Payload').fill(badPosition);
      await expect(result).toContainText(/Dropped.*sent a bad position: .*latitude/s);
      await expect(flow.card('Log')).toHaveAttribute('data-taken');
    });

    await test.step('kill the app, and find the drafts again', async () => {
      await app.finishDownloads();
      await expect(broker.statusBar).toContainText('Saved');
      await app.kill();
      expect(JSON.parse(app.read('schemas/gps/schema.json') ?? '')).toEqual(gpsSchema);
      expect(JSON.parse(app.read('policies/check-gps.json') ?? '').onFailure.pipeline).toMatchObject([
        { functionId: 'System.log', arguments: { message: gpsLogMessage } },
        { functionId: 'Mqtt.drop' },
      ]);
      page = await app.start();
      [flow, broker] = [designer(page), publishing(page)];
      await expect(flow.card('Dropped')).toBeVisible();
    });

    await test.step('be told of a port that is in use', async () => {
      const { port, release } = await occupyPort();
      await app.showPanel('Sandbox');
      await broker.sandbox.getByLabel('MQTT port').fill(String(port));
      await broker.sandbox.getByRole('button', { name: 'Start the sandbox' }).click();
      await expect(broker.sandbox.getByRole('alert')).toContainText(
        `Cannot use port ${port} for the sandbox's MQTT broker: it is already in use.`,
      );
      await release();
    });

    const { mqtt } = await test.step('start the sandbox, read the changes, and publish', async () => {
      const addresses = await broker.startSandbox();
      await expect(broker.statusBar).toContainText('2 unpublished');
      await broker.review();
      await expect(broker.changes).toHaveText([/gps schema create/, /check-gps data policy create/]);
      await expect(page.getByRole('region', { name: 'Change' })).toContainText('latitude');
      await app.expectAccessible();
      await broker.publish('2 changes');
      await expect(broker.mark('check-gps', 'In sync')).toBeVisible();
      await expect(page.getByText('There is nothing to publish')).toBeVisible();
      return addresses;
    });

    await test.step('see the broker stop a bad message, and log it', async () => {
      // `npm test` needs nothing outside the repo, and Debian's clients are only on Linux.
      const send =
        test.info().project.name !== 'browser' && process.platform === 'linux'
          ? sendWithMosquitto
          : sendThrough;
      const { received } = await send(mqtt, 'vehicles/7/gps', [badPosition, goodPosition]);
      expect(received).toEqual([goodPosition]);
      await expect(page.getByRole('list', { name: 'Sandbox log' }).getByRole('listitem')).toHaveText([
        /truck-7 sent a bad position: .*latitude/,
      ]);
    });
  },
);
