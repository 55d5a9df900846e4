import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createAuthority } from '../../test-support/certificates';
import { emptyHub, tlsFront } from '../../test-support/connections';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { mqttStandIn } from '../../test-support/mqtt-stand-in';
import { sluice } from '../../test-support/sluice';
import { writeFiles } from '../../test-support/write-files';

test('a secure connection is saved, tested, used, replaced and removed', async () => {
  const authority = createAuthority('Plant CA');
  const identity = authority.issue();
  const broker = await mqttStandIn();
  const rest = `https://localhost:${(await tlsFront((await emptyHub()).url, identity)).port}`;
  const mqtt = `mqtts://localhost:${(await tlsFront(broker.url, identity)).port}`;
  const [home, cwd] = [temporaryFolder(), temporaryWorkspace({ 'ca.pem': authority.cert })];
  const run = (line: string) =>
    sluice(line.split(' '), { home, cwd, env: { SLUICE_MQTT_PASSWORD_PLANT: 'hush' } });

  expect(
    (await run(`connection add plant ${rest} ${mqtt} --mqtt-username ada --tls-max TLSv1.2`)).stdout,
  ).toBe('Saved "plant".\nIts MQTT password comes from SLUICE_MQTT_PASSWORD_PLANT.\n');
  expect(await run('connection test plant')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /FAILED +TLS .*"Plant CA"\.\n +Give that.*\n +1\. localhost.*valid until[^]*failed at TLS\.\n$/,
    ),
  });
  const { status, json } = await run('connection test plant --ca ca.pem --json');
  expect({ status, ...json }).toMatchObject({ status: 0, ok: true, broker: { product: 'enterprise' } });
  expect(json.addresses[1].steps[2].detail).toMatch(/^TLS 1\.2/);
  expect(broker.connects).toMatchObject([{ username: 'ada', password: Buffer.from('hush') }]);

  const { json: saved } = await run(`connection add plant ${rest} --replace --ca ca.pem --insecure --json`);
  expect(saved.tls).toEqual({ trust: join(cwd, 'ca.pem'), insecure: true });
  expect((await run('connection list')).stdout).toBe(`plant: ${rest} (certificate not verified)\n`);
  expect(await run('plan --broker plant')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('does not verify'),
  });
  await run('connection remove plant');
  expect((await run('connection list --json')).json).toEqual({ connections: [] });
});

test('what cannot work is refused, and nothing is saved', async () => {
  const [home, cwd] = [temporaryFolder(), temporaryWorkspace()];
  const run = (line: string) => sluice(line.split(' '), { home, cwd });
  const cases = {
    'a mqtt://localhost --ca ca.pem': 'TLS settings need an address that starts with',
    'a mqtts://localhost --key a.key': 'needs its certificate',
    'a mqtts://localhost --ciphers AES128-SHA,NO-SUCH': 'no cipher suite named "NO-SUCH"',
    'a http://localhost:1 http://localhost:2': 'one REST address',
    'a wss://localhost/mqtt?token=hush': 'may not have a query',
    [`${'a'.repeat(101)} mqtt://localhost`]: 'name is wrong',
  };
  for (const [line, words] of Object.entries(cases)) {
    const { status, stderr } = await run(`connection add ${line}`);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(words) });
    expect(stderr).not.toContain('hush');
  }
  expect((await run('connection add a mqtt://localhost --keep-secrets')).stderr).toContain('no keychain');
  await run('connection add lab tcp://localhost:1');
  expect((await run('connection list')).stdout).toBe('lab: mqtt://localhost:1\n');
  expect((await run('plan --broker lab')).stderr).toContain('no REST address to publish to');
});

test('commands that save at once lose no connection, even after one was killed with the lock', async () => {
  const gone = spawnSync(process.execPath, ['--version']).pid;
  const home = temporaryFolder();
  writeFiles(home, { 'connections.json.lock': `${gone} ${hostname()}` });
  await sluice(['connection', 'add', 'first', 'mqtt://localhost'], { home });
  const names = [...'abcdef'];
  await Promise.all(names.map((name) => sluice(['connection', 'add', name, 'mqtt://localhost'], { home })));
  const { connections } = (await sluice(['connection', 'list', '--json'], { home })).json;
  expect(connections.map(({ name }) => name)).toEqual([...names, 'first']);
  expect(readdirSync(home)).toEqual(['connections.json']);
});
