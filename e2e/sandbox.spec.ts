import { connectAsync, type IClientOptions, type MqttClient } from 'mqtt';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportingTo } from '../test-support/tracing-files';
import { listenHttp } from '../test-support/http';
import { writeFiles } from '../test-support/write-files';
import { expect, test } from './support/app';
import { publishing } from './support/publishing';

const nextMessage = (client: MqttClient) =>
  new Promise((resolve) => client.once('message', (topic, payload) => resolve(`${topic} ${payload}`)));

test("the sandbox's clients are let in, watched, steered and traced", async ({ app, page }) => {
  const broker = publishing(page);
  const { sandbox } = broker;
  const dialog = page.getByRole('dialog').last();
  const click = (name: string) => page.getByRole('button', { name, exact: true }).last().click();
  const clients: MqttClient[] = [];
  async function connect(url: string, clientId: string, more: IClientOptions = {}) {
    const login = { username: 'fleet', password: 'hunter2' };
    const client = await connectAsync(url, {
      protocolVersion: 5,
      reconnectPeriod: 0,
      clientId,
      ...login,
      ...more,
    });
    clients.push(client.on('error', () => undefined));
    return client;
  }

  const { guest, office } = await test.step('start it with TLS and a user', async () => {
    await app.openExample();
    await app.showPanel('Sandbox');
    await click('Options…');
    await dialog.getByLabel('TLS', { exact: true }).check();
    await dialog.getByLabel('TLS port').fill('');
    await app.expectAccessible();
    await click('Use these');
    await click('Users…');
    await click('Add a user…');
    await dialog.getByLabel('User name').fill('fleet');
    await dialog.getByLabel('Password', { exact: true }).fill('hunter2');
    await dialog.getByLabel('May publish to').fill('vehicles/#/x');
    await click('Save');
    await expect(dialog.getByRole('alert')).toContainText('# must be the last level');
    await dialog.getByLabel('May publish to').fill('vehicles/#\nwills/${clientId}');
    await click('Save');
    await expect(dialog).toContainText('publishes vehicles/#, wills/${clientId}');
    await page.keyboard.press('Escape');
    const { mqtt } = await broker.startSandbox();
    await broker.review();
    await page.getByRole('button', { name: /^Publish \d+ changes/ }).click();
    await expect(page.getByRole('status').filter({ hasText: 'Published' })).toBeVisible();

    await expect(connect(mqtt, 'stranger', { password: 'wrong' })).rejects.toThrow(
      'Bad User Name or Password',
    );
    const trust = await sandbox.getByText(/sandbox-cert\.pem$/).innerText();
    expect(readFileSync(join(trust, '../sandbox-users.json'), 'utf8')).not.toContain('hunter2');
    const will = { topic: 'wills/guest-1', payload: Buffer.from('gone') };
    const lasting = { clean: false, properties: { sessionExpiryInterval: 3600 } };
    const secure = await sandbox.getByText(/^mqtts:/).innerText();
    return {
      guest: await connect(secure, 'guest-1', { ca: readFileSync(trust), will, ...lasting }),
      office: await connect(mqtt, 'office'),
    };
  });

  await test.step('follow a message through its policies', async () => {
    const collector = await listenHttp(() => ({ status: 202 }));
    await click('Traces');
    await expect(page.getByText('No message has been traced yet')).toBeVisible();
    writeFiles(app.folder, {
      'tracing/config.xml': exportingTo([{ protocol: 'zipkin', endpoint: collector.url }]),
    });
    const metrics = page.getByRole('table', { name: 'Tracing metrics' });
    await expect(metrics).toContainText('exporter-0');
    await office.subscribeAsync(['vehicles/#', 'wills/#']);
    await guest.publishAsync('vehicles/7/cargo', '{"temperature":40,"unit":"F"}', { qos: 1 });
    await page.getByLabel('Trace every message').click();
    await expect(page.getByLabel('Trace every message')).toBeChecked();
    await expect(office.publishAsync('vehicles/7/gps', '{}', { qos: 1 })).rejects.toThrow();

    const traces = page.getByRole('listbox', { name: 'Traces' });
    await expect(traces.getByRole('option')).toHaveText([/gps\s*dropped/, /cargo/]);
    await traces.press('End');
    await expect(page.getByRole('group', { name: 'Waterfall' })).toContainText(
      /policy convert-cargo.*send vehicles\/7\/cargo/,
    );
    const sent = () => collector.requests.flatMap(({ text }) => JSON.parse(text));
    await expect.poll(sent).toContainEqual(expect.objectContaining({ name: 'receive vehicles/7/gps' }));
    await expect(metrics.getByRole('cell')).toHaveText(
      [sent().length, 0, sent().length, 0, sent().length, sent().length, 0].map(String),
    );
    await app.expectAccessible();
    collector.close();
  });

  await test.step("see a client's session, give it a subscription, and send it a message", async () => {
    await click('Clients');
    await page.getByRole('option', { name: 'guest-1 online' }).click();
    await expect(page.getByRole('region', { name: 'Session' })).toContainText(/fleet.*TLSv1\.3/);
    await expect(page.getByRole('region', { name: 'Behavior states' })).toContainText(
      /limit-guests\s*Publishing/,
    );
    await page.getByLabel('Topic filter').fill('orders/+');
    await page.getByLabel('Topic filter').press('Enter');
    await expect(page.getByRole('button', { name: 'Remove orders/+' })).toBeVisible();
    await sandbox.getByText('Client events').click();
    await app.expectAccessible();
    const order = nextMessage(guest);
    await click('Send a message…');
    await dialog.getByLabel('Payload').fill('stop');
    await click('Send');
    expect(await order).toBe('orders/1 stop');
    await click('Remove orders/+');
    await expect(page.getByText('It subscribes to nothing.')).toBeVisible();
  });

  await test.step('disconnect it, and end its session', async () => {
    const will = nextMessage(office);
    await click('Disconnect…');
    await click('Disconnect');
    expect(await will).toBe('wills/guest-1 gone');
    await expect(page.getByRole('option', { name: 'guest-1 offline' })).toBeVisible();
    await click('Invalidate the session…');
    await click('Invalidate');
    await expect(page.getByRole('listbox', { name: 'Clients' }).getByRole('option')).toHaveText([/office/]);
    await expect(page.getByRole('list', { name: 'Client events' })).toContainText(
      /session invalidated.*will sent.*cut off/,
    );
    // While the note fades, its contrast is low.
    await expect(page.getByText('Sent to "guest-1"')).toBeHidden();
    await sandbox.getByText('Counters').click();
    await expect(page.getByRole('region', { name: 'Counters' })).toContainText(
      /Clients online1.*Stopped by a policy1/,
    );
    await app.expectAccessible();
  });
  for (const client of clients) client.end(true);
});
