import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, temporaryWorkspace } from '../test-support/folders';
import { gpsPolicy, gpsSchema } from '../test-support/gps';
import { sendTo } from '../test-support/http';
import { serveHttp } from '../test-support/serve-http';
import { quotaPolicy, testSandbox } from '../test-support/sandbox';
import { sluice, startSluice } from '../test-support/sluice';

const files = {
  'schemas/gps/schema.json': gpsSchema,
  'policies/check-gps.json': gpsPolicy(),
  'policies/quota.json': quotaPolicy(),
};

test('conflicts and deletions each need their own flag', async () => {
  const broker = await testSandbox();
  const options = {
    cwd: temporaryWorkspace(files),
    home: temporaryFolder(),
    env: { SLUICE_BROKER: broker.rest },
  };
  const run = (...args: string[]) => sluice(args, options);
  await broker.add('behavior-policy', quotaPolicy('quota', 7));

  const refused = await run('publish', '--yes');
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('conflict in the behavior policy "quota"'),
  });
  expect(refused.stdout).toMatch(/- +"maxPublishes": 7\n +\+ +"maxPublishes": 5/);
  expect(await broker.list('schema')).toEqual([]);
  expect(
    (await run('publish', '--yes', '--only', 'data-policy/check-gps', '--json')).json.steps,
  ).toMatchObject([{ id: 'gps' }, { id: 'check-gps' }]);
  expect((await run('publish', '--yes', '--overwrite', '--json')).json).toMatchObject({
    status: 'done',
    steps: [{ action: 'update', id: 'quota' }],
  });

  rmSync(join(options.cwd, 'policies/quota.json'));
  expect(await run('publish', '--yes')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Add --delete'),
  });
  expect(await broker.list('behavior-policy')).toHaveLength(1);
  expect((await run('publish', '--yes', '--delete')).status).toBe(0);
  expect(await broker.list('behavior-policy')).toEqual([]);
  expect((await run('rollback', '--yes')).stdout).toContain('Rolled back publish 3');
  expect((await run('pull', '--overwrite', '--dry-run')).stdout).toMatch(
    /^behavior policy "quota": added\n {2}policies\/quota.json\n {4}\+\{\n {4}\+ {2}"id": "quota"/,
  );
  expect((await run('pull', '--overwrite')).stdout).toBe('behavior policy "quota": added\n');
  expect((await run('history', '--json')).json.runs).toMatchObject([
    { type: 'rollback' },
    { status: 'rolled-back' },
    { number: 2 },
    { number: 1 },
  ]);
});

test("the command that a conflict names takes the broker's side, and says where the draft went", async () => {
  const broker = await testSandbox();
  const cwd = temporaryWorkspace(files);
  const options = { cwd, home: temporaryFolder(), env: { SLUICE_BROKER: broker.rest } };
  await broker.add('behavior-policy', quotaPolicy('quota', 7));
  const advice = /run "sluice ([^"]+)"/.exec((await sluice(['publish', '--yes'], options)).stderr)?.[1] ?? '';
  const copy = /kept in (.+)\.\n/.exec((await sluice(advice.split(' '), options)).stdout)?.[1] ?? '';
  const quotaIn = (path: string) =>
    JSON.parse(readFileSync(join(cwd, path), 'utf8')).behavior.arguments.maxPublishes;
  expect([quotaIn('policies/quota.json'), quotaIn(copy)]).toEqual([7, 5]);
});

test('after it is killed in mid-publish, the next run offers to finish or undo', async () => {
  const broker = await testSandbox();
  const options = { cwd: temporaryWorkspace(files), home: temporaryFolder() };
  let victim: ReturnType<typeof startSluice> | undefined;
  const { url } = await serveHttp(async (asked) => {
    const told = await sendTo(broker.rest, asked);
    if (asked.text.includes('check-gps')) await victim?.stop('SIGKILL');
    return told;
  });
  const args = ['publish', '--broker', url, '--yes'];
  victim = startSluice(args, options);
  await victim.ended;
  victim = undefined;

  expect(await sluice(args, options)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/was cut short.*--recover finish/),
  });
  expect(await sluice([...args, '--recover', 'finish'], options)).toMatchObject({
    status: 0,
    stdout: 'Published 3 changes.\n',
  });
  expect(await broker.list('schema')).toHaveLength(1);
  expect(await broker.list('behavior-policy')).toHaveLength(1);
});

test('a saved connection takes its token from the environment, and never stores it', async () => {
  const broker = await testSandbox();
  const { url } = await serveHttp((asked) =>
    asked.headers.authorization === 'Bearer s3cret' ? sendTo(broker.rest, asked) : { status: 401 },
  );
  const home = temporaryFolder();
  expect((await sluice(['connection', 'add', 'prod', url, '--token'], { home })).stdout).toContain(
    'SLUICE_SECRET_PROD',
  );
  expect(await sluice(['start-trial', '--broker', 'prod'], { home })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('needs its token'),
  });
  expect(
    await sluice(['start-trial', '--broker', 'prod'], { home, env: { SLUICE_SECRET_PROD: 's3cret' } }),
  ).toMatchObject({ status: 0 });
  for (const file of ['connections.json', 'audit/audit.log'])
    expect(readFileSync(join(home, file), 'utf8')).not.toContain('s3cret');
});

test('plan ignores the files that older releases left in .sluice/cache', async () => {
  const broker = await testSandbox();
  const cwd = temporaryWorkspace(files);
  const plan = () => sluice(['plan', '--json', '--broker', broker.rest], { cwd, home: temporaryFolder() });
  const before = await plan();
  expect(before.json.steps).toHaveLength(3);

  const [brokerFolder] = readdirSync(join(cwd, '.sluice/brokers'));
  const leftovers = ['drafts', `${brokerFolder}.marks`, `${brokerFolder}.summary`];
  mkdirSync(join(cwd, '.sluice/cache'));
  for (const name of leftovers) writeFileSync(join(cwd, '.sluice/cache', name), 'stale');
  expect(await plan()).toEqual(before);
  for (const name of leftovers) expect(readFileSync(join(cwd, '.sluice/cache', name), 'utf8')).toBe('stale');
});
