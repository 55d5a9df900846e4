import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listenHttp } from '../../test-support/http';
import { startKeyring } from '../../test-support/keyring';
import { startTinyproxy } from '../../test-support/proxies';
import { test as base, expect } from '../support/app';

/** The app beside the command line, a real keyring and a real proxy. */

const basic = (login: string) => `Basic ${Buffer.from(login).toString('base64')}`;

/** The least that passes for HiveMQ Enterprise, behind a password that can be changed. */
async function guardedHub(password: string) {
  const guard = { password };
  const hub = await listenHttp(({ path, headers }) => {
    if (!path.includes('/data-hub/')) return { status: 404 };
    return headers.authorization === basic(`ada:${guard.password}`)
      ? { status: 200, body: { items: [] } }
      : { status: 401 };
  });
  return { ...hub, guard };
}

const test = base.extend({
  hostEnv: async ({ browserName: _ }, provide) => {
    const keyring = await startKeyring();
    // Chromium picks its keyring by the desktop's name.
    await provide({ ...keyring.env, XDG_CURRENT_DESKTOP: 'GNOME' });
    await keyring.stop();
  },
});
base.skip(process.platform !== 'linux', "It needs GNOME Keyring and Debian's tinyproxy.");

async function addInWindow(page, rest: string, password: string) {
  await page.getByRole('button', { name: 'Add a broker', exact: true }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name', { exact: true }).fill('plant');
  await dialog.getByLabel('REST address').fill(rest);
  await dialog.getByLabel('Login', { exact: true }).selectOption('password');
  await dialog.getByLabel('User name').fill('ada');
  await dialog.getByLabel('Password', { exact: true }).fill(password);
  return dialog;
}

test('a password that the app saves serves the command line, and the reverse', async ({ app, page }) => {
  const hub = await guardedHub('first-pässword');
  const statusBar = page.getByRole('contentinfo');
  await app.open();
  const dialog = await addInWindow(page, hub.url, 'first-pässword');
  await expect(dialog).toContainText("Stored in the system's keychain.");
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(statusBar).toContainText('plant connected');
  expect((await app.cli('connection', 'test', 'plant')).stdout).toContain('The connection works.');

  hub.guard.password = 'second';
  await page.getByRole('button', { name: 'Disconnect' }).click();
  await page.getByRole('main').getByRole('button', { name: 'Connect', exact: true }).first().click();
  await expect(page.getByText('refused the login').first()).toBeVisible();
  const add = ['connection', 'add', 'plant', hub.url, '--username', 'ada', '--replace', '--keep-secrets'];
  expect((await app.cliWith({ SLUICE_SECRET_PLANT: 'second' }, ...add)).stdout).toContain('keychain');
  await expect(statusBar).toContainText('plant connected');

  await app.cli('connection', 'remove', 'plant');
  await expect(statusBar).toContainText('No broker');
  hub.close();
});

test("a password in Electron's own store moves to the keychain when the app starts", async ({
  app,
  host,
}) => {
  const hub = await guardedHub('from-before');
  const vaults = () =>
    JSON.parse(readFileSync(join(app.home, '.config/secrets.json'), 'utf8')).secrets.map(
      ({ vault }) => vault,
    );
  // With the keychain off, the app stores it as format 1 did.
  await app.kill();
  await host.start(undefined, { SLUICE_KEYCHAIN: 'off' });
  await app.open();
  await (
    await addInWindow(host.page, hub.url, 'from-before')
  )
    .getByRole('button', { name: 'Connect', exact: true })
    .click();
  await expect(host.page.getByRole('contentinfo')).toContainText('plant connected');
  expect(vaults()).toEqual(['safe-storage']);
  await app.kill();
  expect((await app.cli('connection', 'test', 'plant')).stdout).toContain(
    'Only the desktop app can read the stored one',
  );

  const page = await app.start();
  await expect(page.getByRole('contentinfo')).toContainText('plant connected');
  await expect.poll(vaults).toEqual(['keyring']);
  expect((await app.cli('connection', 'test', 'plant')).stdout).toContain('The connection works.');
  hub.close();
});

base("the app follows the system's proxy, and names its refusal", async ({ app, host }) => {
  const hub = await guardedHub('hush');
  // The name is in no DNS: only this proxy knows to pass it on to the hub.
  const open = await startTinyproxy(`Upstream http ${new URL(hub.url).host}`);
  const closed = await startTinyproxy('Deny 127.0.0.1');
  const script = await listenHttp(() => ({
    status: 200,
    body: `function FindProxyForURL(url, host) { return "PROXY 127.0.0.1:" + (host == "hub.invalid" ? ${open.port} : ${closed.port}); }`,
  }));
  try {
    await app.kill();
    // Chromium reads a system's proxy script from here on desktops that have no settings of their own.
    await host.start(undefined, { auto_proxy: `${script.url}/proxy.pac`, XDG_CURRENT_DESKTOP: '' });
    await app.open();
    const dialog = await addInWindow(host.page, 'http://other.invalid:8888', 'hush');
    const report = dialog.getByRole('region', { name: 'Test' });
    const runTest = () => dialog.getByRole('button', { name: 'Test connection' }).click();
    await runTest();
    await expect(report).toContainText(
      `The proxy ${closed.url} (from the system's settings) refused the connection: 403`,
    );
    await dialog.getByLabel('REST address').fill('http://hub.invalid:8888');
    await runTest();
    await expect(report).toContainText('It answers as HiveMQ Enterprise');
    expect(open.log()).toContain('GET http://hub.invalid:8888/api/');

    await dialog.getByRole('tab', { name: 'Proxy' }).click();
    await dialog
      .getByLabel('Proxy', { exact: true })
      .and(host.page.getByRole('combobox'))
      .selectOption('own');
    await dialog.getByLabel('Proxy address').fill(`127.0.0.1:${closed.port}`);
    await runTest();
    await expect(report).toContainText('(from the connection) refused the connection: 403');
    await app.expectAccessible();
  } finally {
    await Promise.all([open.stop(), closed.stop()]);
    for (const server of [hub, script]) server.close();
  }
});
