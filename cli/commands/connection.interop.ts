import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../test-support/folders';
import { serveHttp } from '../../test-support/serve-http';
import { startKeyring } from '../../test-support/keyring';
import { startMosquitto } from '../../test-support/mosquitto';
import { toolFolder } from '../../test-support/openssl';
import { builtCommand, sluice } from '../../test-support/sluice';
import { writeFiles } from '../../test-support/write-files';

const tools = toolFolder();

async function keyringForTest() {
  const keyring = await startKeyring();
  onTestFinished(keyring.stop);
  return keyring;
}

test.runIf(process.platform === 'linux')(
  'secrets stored in the keychain serve later runs, and go with the connection',
  async () => {
    await tools.authority('ca');
    await tools.server('server', { by: 'ca' });
    await tools.issue('client', { by: 'ca' });
    await tools.run(
      'openssl pkcs12 -export -in client.crt -inkey client.key -passout pass:hush-store -out client.p12',
    );
    await tools.run('mosquitto_passwd -c -b users ada hush-"lögin"');
    const mutual = [
      ...tools.listener('server'),
      `cafile ${tools.path('ca.crt')}`,
      'require_certificate true',
    ];
    const { port } = await startMosquitto([`password_file ${tools.path('users')}`, ...mutual]);
    const { env, secretTool } = await keyringForTest();
    const home = temporaryFolder();

    const flags = '--username ada --ca ca.crt --cert client.p12 --keep-secrets'.split(' ');
    const added = await sluice(['connection', 'add', 'plant', `ssl://127.0.0.1:${port}`, ...flags], {
      home,
      cwd: tools.path('.'),
      env: { ...env, SLUICE_SECRET_PLANT: 'hush-"lögin"', SLUICE_PASSPHRASE_PLANT: 'hush-store' },
    });
    expect(added.stdout).toContain("Its password is in the system's keychain.");
    expect(await sluice(['connection', 'test', 'plant'], { home, env })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Let in as "ada", over MQTT 5.'),
    });
    for (const file of readdirSync(home, { recursive: true, withFileTypes: true }).filter((each) =>
      each.isFile(),
    ))
      expect(readFileSync(join(file.parentPath, file.name), 'utf8')).not.toMatch(/hush|aHVzaC/);

    const stored = async () =>
      (await secretTool(['search', '--all', 'service', 'Sluice'])).match(/^secret = /gm) ?? [];
    expect(await stored()).toHaveLength(2);
    await sluice(['connection', 'remove', 'plant'], { home, env });
    expect(await stored()).toEqual([]);
  },
);

/** What a connection with a token sends to its broker. */
async function tokenBroker() {
  const broker = await serveHttp(() => ({ status: 401 }));
  const home = temporaryFolder();
  async function sentWith(env: Record<string, string>) {
    const { stdout } = await sluice(['connection', 'test', 'plant'], { home, env });
    return {
      stdout,
      token: broker.requests.splice(0).findLast(({ headers }) => headers.authorization)?.headers
        .authorization,
    };
  }
  return { url: broker.url, home, sentWith };
}

test.runIf(process.platform === 'linux')(
  "a token longer than an entry of Windows' keychain comes back whole",
  async () => {
    const [{ env }, { url, home, sentWith }] = [await keyringForTest(), await tokenBroker()];
    const token = Array.from({ length: 1500 }, (_, index) => index).join('.');
    await sluice(['connection', 'add', 'plant', url, '--token', '--keep-secrets'], {
      home,
      env: { ...env, SLUICE_SECRET_PLANT: token },
    });
    expect((await sentWith(env)).token).toBe(`Bearer ${token}`);
    expect((await sentWith({})).stdout).toContain(
      'The keychain that holds it is locked, or cannot be reached',
    );
  },
);

test.runIf(process.platform === 'linux')(
  'a secret that format 1 put in the keychain is still used, and erased',
  async () => {
    const [{ env, secretTool }, { url, home, sentWith }] = [await keyringForTest(), await tokenBroker()];
    await secretTool(
      ['store', '--label=Sluice', 'sluice', 'old-ticket'],
      Buffer.from('hush').toString('base64'),
    );
    writeFiles(home, {
      'connections.json': {
        formatVersion: 1,
        connections: [{ name: 'plant', rest: url, mqtt: [], auth: 'token' }],
      },
      'secrets.json': {
        formatVersion: 1,
        secrets: [{ name: 'plant', kind: 'login', sentTo: [url], vault: 'keychain', ticket: 'old-ticket' }],
      },
    });
    expect((await sentWith(env)).token).toBe('Bearer hush');
    await sluice(['connection', 'remove', 'plant'], { home, env });
    expect(await secretTool(['search', 'sluice', 'old-ticket'])).toBe('');
  },
);

test.runIf(process.platform === 'linux')("an authority in the system's store is trusted", async () => {
  await tools.authority('company');
  await tools.server('inside', { by: 'company' });
  const { port } = await startMosquitto(['allow_anonymous true', ...tools.listener('inside')]);
  const args = ['connection', 'test', `mqtts://127.0.0.1:${port}`];
  const options = { home: temporaryFolder(), env: { SSL_CERT_FILE: '', NODE_EXTRA_CA_CERTS: undefined } };
  expect((await sluice(args, options)).stdout).toContain('not trusted here');
  // In a mount namespace of its own, so that the machine's store stays as it is.
  const script = 'mount --bind "$0" /etc/ssl/certs/ca-certificates.crt && exec "$@"';
  const program = [
    'unshare',
    '--map-root-user',
    '--mount',
    'sh',
    '-c',
    script,
    tools.path('company.crt'),
    ...builtCommand,
  ];
  expect((await sluice(args, { ...options, program })).stdout).toContain('The connection works.');
});
