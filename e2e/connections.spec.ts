import { createPrivateKey } from 'node:crypto';
import { join } from 'node:path';
import { startSandbox } from '../electron/sandbox/sandbox';
import { createAuthority } from '../test-support/certificates';
import { listenTlsFront } from '../test-support/tls-front';
import { writeFiles } from '../test-support/write-files';
import { expect, test } from './support/app';

test('a test leads from an unknown authority to mutual TLS, and verification that is off shows', async ({
  app,
  page,
}) => {
  const authority = createAuthority('Plant CA');
  const own = authority.issue({ name: 'sluice' });
  const key = createPrivateKey(own.key).export({
    format: 'pem',
    type: 'pkcs8',
    cipher: 'aes-256-cbc',
    passphrase: 'hush',
  });
  writeFiles(app.home, { 'ca.pem': authority.cert, 'client.pem': own.cert + key });
  const sandbox = await startSandbox({ mqttPort: 0, restPort: 0, flavor: 'enterprise' }, () => undefined);
  const identity = authority.issue();
  const rest = await listenTlsFront(sandbox.addresses.rest, identity);
  const mqtt = await listenTlsFront(sandbox.addresses.mqtt, {
    ...identity,
    ca: authority.cert,
    requestCert: true,
  });

  const dialog = page.getByRole('dialog');
  const field = (label: string) => dialog.getByLabel(label, { exact: true });
  const tab = (name: string) => dialog.getByRole('tab', { name }).click();
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const report = dialog.getByRole('region', { name: 'Test' });
  const statusBar = page.getByRole('contentinfo');
  async function expectTest(words: string | RegExp) {
    await click('Test connection');
    await expect(report).toContainText(words);
  }

  await test.step('each test names what to fix next', async () => {
    await app.open();
    await click('Add a broker');
    await field('Name').fill('Plant');
    await field('REST address').fill(`https://localhost:${rest.port}`);
    await field('MQTT addresses').fill(`mqtts://localhost:${mqtt.port}`);
    await expectTest(/not trusted here: "Plant CA"\.Give that authority's certificate/);
    await app.expectAccessible();

    await tab('Certificates');
    await click('Browse for CA certificate');
    await app.pickFile('ca.pem');
    await expect(report).toContainText('The settings have changed since.');
    await expectTest('It asks for a client certificate.');
    await field('Client certificate').fill(join(app.home, 'client.pem'));
    await field('Passphrase').fill('wrong');
    await expectTest(/The passphrase for .*client\.pem is wrong/);
    await field('Passphrase').fill('hush');
    await tab('TLS');
    await field('Cipher suites').fill('TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256');
    await expectTest('The connection works.');
    await expect(report.getByRole('list', { name: /^https/ }).getByRole('listitem')).toHaveText([
      /^Name/,
      /^TCP/,
      /^TLSTLS 1\.2, TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256.*issued by Plant CA, valid until/,
      /^Login/,
      /^Data HubIt answers as HiveMQ Enterprise/,
    ]);
    await click('Connect');
    await expect(statusBar).toContainText('Plant connected');
    await expect(page.getByText('unverified')).toHaveCount(0);
  });

  await test.step('the passphrase stays in the main process, and verification is turned off', async () => {
    await click('Edit…');
    await tab('Certificates');
    await expect(field('Passphrase')).toHaveValue('');
    await expect(field('Passphrase')).toHaveAttribute('placeholder', 'Unchanged');
    if (process.platform === 'linux' || test.info().project.name === 'browser')
      await expect(dialog).toContainText('lasts until Sluice quits');
    await field('CA certificate').fill('');
    await field("Verify the broker's certificate").uncheck();
    await expectTest('The connection works, with 2 warnings.');
    await app.expectAccessible();
    await click('Save');
    await click('Review changes');
    for (const place of [
      statusBar,
      page.getByRole('region', { name: 'Brokers' }),
      page.getByRole('heading', { name: 'Publish to' }),
    ])
      await expect(place).toContainText('unverified');
  });

  await test.step('without its REST address, it is a plain MQTT broker', async () => {
    await statusBar.getByRole('button', { name: 'Plant connected' }).click();
    await click('Edit…');
    await field('REST address').fill('');
    await tab('MQTT');
    await field('MQTT version').selectOption('3.1.1');
    await expectTest('over MQTT 3.1.1');
    await click('Save');
    await expect(page.getByText('This connection is for traffic and the MQTT tools')).toBeVisible();
    await expect(statusBar).toContainText('Plant connected');
    mqtt.close();
    await expect(statusBar).toContainText('Plant offline');
    await click('Remove');
    await expect(page.getByText('Removed Plant, and erased its secrets.')).toBeVisible();
  });

  rest.close();
  await sandbox.stop();
});
