import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, temporaryWorkspace } from '../test-support/folders';
import { badPosition, gpsPolicy, gpsSchema } from '../test-support/gps';
import { testSandbox } from '../test-support/sandbox';
import { sluice } from '../test-support/sluice';
import { writeFiles } from '../test-support/write-files';

const policy = (id: string) =>
  JSON.stringify(gpsPolicy({ id, topicFilter: '{{site}}/+/gps' })).replace(' sent ', ' at {{site}} sent ');

function project(id: string, env: Record<string, string> = {}) {
  const cwd = temporaryWorkspace({
    'schemas/gps/schema.json': gpsSchema,
    'policies/gps.json': policy(id),
    'environments/stg.json': { values: { site: 'stg' } },
    'environments/prod.json': Buffer.from('\ufeff{"values": {"site": "prod"}}\r\n', 'utf16le'),
    'tests/bad.json': {
      id: 'bad',
      steps: [{ event: { topic: '{{site}}/7/gps', payload: badPosition }, expect: { outcome: 'dropped' } }],
    },
  });
  const home = temporaryFolder();
  return {
    cwd,

    run: (...args: string[]) => sluice(args, { cwd, home, env }),
    draft: () => readFileSync(join(cwd, 'policies/gps.json'), 'utf8'),
  };
}

test('one policy and one test serve every environment, and nothing runs or is exported with a raw name', async () => {
  const { cwd, run } = project('gps-{{site}}');
  const message = ['run', '--topic', 'prod/7/gps', '--payload', badPosition, '--json'];
  const exporting = ['export', '--format', 'edge-preset', '--out', 'out/init.json'];
  expect((await run('check', '--strict')).stdout).toBe('No problems.\n');
  expect((await run(...message, '--env', 'prod')).json.outcome).toBe('dropped');
  expect((await sluice(['test', '--json'], { cwd, env: { SLUICE_ENV: 'stg' } })).json.passed).toBe(1);
  for (const args of [message, ['test'], exporting])
    expect(await run(...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /policies\/gps.json at \/id .*uses \{\{site\}\}, and no environment is chosen/,
      ),
    });
  expect(existsSync(join(cwd, 'out'))).toBe(false);
  expect(await run('check', '--env', 'qa')).toMatchObject({
    status: 2,
    stderr: 'error: There is no environment "qa". This workspace has "prod" and "stg".\n',
  });

  await run(...exporting, '--env', 'stg');
  const exported = readdirSync(join(cwd, 'out')).map((name) => readFileSync(join(cwd, 'out', name), 'utf8'));
  expect(exported).toEqual([expect.stringContaining('stg/+/gps'), expect.stringContaining('stg/+/gps')]);
  expect(exported.join()).not.toMatch(/\{\{site|prod/);

  const copy = temporaryWorkspace();
  await sluice(['import', cwd], { cwd: copy });
  expect((await sluice(['test', '--json', '--env', 'prod'], { cwd: copy })).json.passed).toBe(1);
});

test('two environments share a broker without deleting or pulling what is the other one’s', async () => {
  const broker = await testSandbox();
  const { cwd, run, draft } = project('gps-{{site}}', { SLUICE_BROKER: broker.rest });
  const ids = async () => (await broker.list('data-policy')).map(({ id }) => id).sort();
  expect((await run('publish', '--yes')).status).toBe(1);
  expect(await ids()).toEqual([]);
  for (const name of ['stg', 'prod']) await run('publish', '--yes', '--delete', '--env', name);
  expect(await ids()).toEqual(['gps-prod', 'gps-stg']);
  expect((await run('pull', '--env', 'stg', '--json')).json.pulled).toEqual([]);
  expect(draft()).toBe(policy('gps-{{site}}'));

  const hotfix = (text: string) => JSON.parse(text.replace('a bad position', 'nonsense'));
  await broker.update('data-policy', hotfix(draft().replaceAll('{{site}}', 'stg')));
  expect(await run('pull', '--overwrite')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no environment'),
  });
  expect(await run('pull', '--env', 'stg')).toMatchObject({ status: 0, stderr: '' });
  expect(JSON.parse(draft())).toMatchObject(hotfix(policy('gps-{{site}}')));
  expect((await run('plan', '--env', 'prod', '--json')).json).toMatchObject({
    environment: 'prod',
    steps: [{ action: 'update', id: 'gps-prod' }],
  });

  rmSync(join(cwd, 'policies/gps.json'));
  await run('publish', '--yes', '--delete', '--env', 'stg');
  expect(await ids()).toEqual(['gps-prod']);
  await run('publish', '--yes', '--delete', '--env', 'prod');
  expect(await ids()).toEqual([]);
});

test("a connection's default is used unless another is asked for, which warns of what it replaces", async () => {
  const broker = await testSandbox();
  const { cwd, run } = project('gps', { SLUICE_BROKER: 'plant' });
  await run('connection', 'add', 'plant', broker.rest, '--env', 'stg');
  await run('publish', '--yes');
  expect(await broker.list('data-policy')).toMatchObject([{ matching: { topicFilter: 'stg/+/gps' } }]);
  const other = await run('plan', '--env', 'prod');
  expect(other.stderr).toContain('not "stg", which is the default of "plant"');
  expect(other.stdout).toContain('holds this policy with the values of "stg"');

  await run('connection', 'edit', 'plant', '--env', 'prod');
  writeFiles(cwd, { 'environments/prod.json': { values: {} } });
  expect(await run('publish', '--yes', '--only', 'data-policy/gps', '--overwrite')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(
      '/matching/topicFilter: The policy "gps" uses {{site}}, which has no value in the environment "prod".',
    ),
  });
  expect((await run('connection', 'edit', 'plant', '--no-env', '--json')).json).not.toHaveProperty(
    'environment',
  );
});
