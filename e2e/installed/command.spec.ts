import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { createAuthority } from '../../test-support/certificates';
import { sendThrough } from '../../test-support/send-through';
import { builtCommand, sluice, startSluice } from '../../test-support/sluice';
import { listenTlsFront } from '../../test-support/tls-front';
import { writeFiles } from '../../test-support/write-files';
import { expect, test } from '../support/app';
import { environmentFor, installedCommand, launchElectron } from '../support/electron-host';
import { asUser } from '../support/hosts';

test.skip(process.platform !== 'linux', 'The release workflow has its own steps for the others.');

const installed = [installedCommand];
const noDisplay = { DISPLAY: '', WAYLAND_DISPLAY: '' };

function runnerFor(home: string, program: string[], env: object = noDisplay) {
  const user = asUser(home);
  const options = { ...user, program, env: { ...user.env, ...env } };
  return {
    run: (line: string, input?: string) => sluice(line.split(' '), { ...options, input }),
    start: (line: string) => startSluice(line.split(' '), options),
  };
}

const failingTest = {
  id: 'fails',
  steps: [{ event: { topic: 'vehicles/7/gps', payload: '{}' }, expect: { outcome: 'delivered' } }],
};

async function expectSameAsNpm(home: string, program: string[], env: object) {
  const [own, npm] = [runnerFor(home, program, env), runnerFor(home, builtCommand, env)];
  await own.run('init good --example');
  await own.run('init bad --example');
  writeFiles(join(home, 'bad'), { 'tests/fails.json': failingTest });
  const cases: [line: string, status: number, input?: string][] = [
    ['--version', 0],
    ['--help', 0],
    ['tset', 2],
    ['test --no-such-flag', 2],
    ['check -w good --strict --json', 0],
    ['-w good test', 0],
    ['test -w bad', 1],
    ['test -w missing --json', 2],
    ['run -w good --input - --json', 0, '{"topic":"vehicles/7/gps","payload":"{\\"latitude\\":\\"é\\"}"}\n'],
  ];
  for (const [line, status, input] of cases) {
    const [ours, theirs] = await Promise.all([own.run(line, input), npm.run(line, input)]);
    expect([ours.status, ours.stdout, ours.stderr], line).toEqual([status, theirs.stdout, theirs.stderr]);
    expect(ours.stdout + ours.stderr, line).not.toBe('');
  }
}

test('with no display, each command acts as the npm one does', async ({ home }) => {
  await expectSameAsNpm(home, installed, { ...noDisplay, NODE_OPTIONS: '--no-deprecation' });
  expect(await sluice([], { program: installed, env: noDisplay }).then(({ stderr }) => stderr)).toContain(
    'Usage: sluice',
  );
});

test('so it does while the window is open', async ({ app, page, display }) => {
  await app.openExample();
  await expectSameAsNpm(app.home, installed, display.env);
  await expect(page).toHaveTitle('workspace – Sluice');
});

test("the app's own program passes a command on, and never lets it succeed in silence", async ({ home }) => {
  const { run } = runnerFor(home, ['/usr/lib/sluice/sluice']);
  await run('init bad --example');
  writeFiles(join(home, 'bad'), { 'tests/fails.json': failingTest });
  const { status, stdout } = await run('test -w bad');
  expect([status, stdout]).toEqual([1, expect.stringContaining('1 failed')]);
});

test('it works in a pipeline, serves until a signal, and trusts extra authorities', async ({ home }) => {
  const { run, start } = runnerFor(home, installed);
  await run('init fleet --example');
  const shell = (line: string) =>
    promisify(execFile)('bash', ['-c', line], { cwd: home, env: environmentFor(home, noDisplay) });
  const replay = `yes '{"topic":"vehicles/7/gps","payload":"{}"}' | head -20000 | sluice run -w fleet --input - --json`;
  expect(await shell(`${replay} | (sleep 1; wc -l)`)).toEqual({ stdout: '20000\n', stderr: '' });
  expect(await shell(`${replay} | head -1 >/dev/null; echo "\${PIPESTATUS[2]}"`)).toMatchObject({
    stdout: '0\n',
  });

  const sandbox = start('sandbox --mqtt-port 0 --rest-port 0 --json');
  const authority = createAuthority();
  writeFiles(home, { 'ca.pem': authority.cert });
  try {
    const { mqtt, rest } = JSON.parse(await sandbox.firstLine());
    const front = await listenTlsFront(rest, authority.issue());
    const publish = `publish -w fleet --yes --broker https://localhost:${front.port}`;
    expect((await run(publish)).stderr).toContain('not trusted here');
    const trusting = runnerFor(home, installed, { ...noDisplay, NODE_EXTRA_CA_CERTS: join(home, 'ca.pem') });
    expect((await trusting.run(publish)).status).toBe(0);
    front.close();
    // The example has a script and a .proto schema, and so needs QuickJS and protoc.
    const through = async (topic: string, payloads: string[]) =>
      (await sendThrough(mqtt, topic, payloads)).received;
    expect(await through('vehicles/7/cargo', ['{}', '{"temperature":41,"unit":"F"}'])).toEqual([
      '{"temperature":5,"unit":"C"}',
    ]);
    expect(await through('vehicles/7/engine', ['{"rpm":1}', '\x08\x01'])).toEqual(['\x08\x01']);
  } finally {
    expect((await sandbox.stop('SIGINT')).status).toBe(0);
  }
});

test('each way to name a folder opens the window on it, which ends with the command', async ({
  home,
  display,
}) => {
  const folder = join(home, 'my fleet');
  await sluice(['init', folder], { program: installed });
  const ways: [args: string[], cwd: string][] = [
    [[installedCommand], folder],
    [[installedCommand, 'my fleet'], home],
    [[installedCommand, 'open', '.'], folder],
    [[installedCommand, '--workspace', folder], '/'],
    // As the .desktop file starts it.
    [['/usr/lib/sluice/sluice', pathToFileURL(folder).href], '/'],
  ];
  for (const [index, [args, cwd]] of ways.entries()) {
    // In a new home, no workspace is remembered from last time.
    const running = await launchElectron(args, environmentFor(join(home, String(index)), display.env), cwd);
    await expect(running.page, args.join(' ')).toHaveTitle('my fleet – Sluice');
    running.child.kill('SIGTERM');
    expect(await running.ended).toBe(0);
  }
  const { status, stderr } = await runnerFor(home, installed, display.env).run('./missing');
  expect([status, stderr]).toEqual([2, expect.stringContaining('missing is not a workspace')]);
});
