import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder, temporaryWorkspace } from '../test-support/folders';
import { badPosition, goodPosition, gpsPolicy, gpsSchema } from '../test-support/gps';
import { occupyPort } from '../test-support/ports';
import { sendThrough } from '../test-support/send-through';
import { sluice, startSluice } from '../test-support/sluice';

test('a schema and a policy go from files to a broker that enforces them', async () => {
  const cwd = temporaryFolder({ 'gps.json': gpsSchema, 'policy.json': gpsPolicy() });
  const run = (...args: string[]) => sluice([...args, '-w', 'fleet'], { cwd, home: join(cwd, 'home') });
  const sandbox = startSluice(['sandbox', '--mqtt-port', '0', '--rest-port', '0', '--json']);
  onTestFinished(async () => void (await sandbox.stop()));

  expect(await sluice(['init', 'fleet'], { cwd })).toMatchObject({ status: 0 });
  expect(await run('import', 'gps.json', 'policy.json')).toMatchObject({ status: 0 });
  expect((await run('check', '--json')).json).toMatchObject({ problems: [] });
  const simulated = (
    await run(
      'run',
      '--topic',
      'vehicles/7/gps',
      '--payload',
      badPosition,
      '--client-id',
      'truck-7',
      '--json',
    )
  ).json;
  expect(simulated.outcome).toBe('dropped');

  const { mqtt, rest } = JSON.parse(await sandbox.firstLine());
  expect(await run('publish', '--broker', rest)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Add --yes'),
  });
  const published = await run('publish', '--broker', rest, '--yes');
  expect(published).toMatchObject({ status: 0, stderr: '' });
  expect(published.stdout).toMatch(
    /create schema "gps".*create data policy "check-gps".*Published 2 changes\./s,
  );
  expect((await run('plan', '--broker', rest, '--json')).json.steps).toEqual([]);

  expect(await sendThrough(mqtt, 'vehicles/7/gps', [badPosition, goodPosition])).toEqual({
    acks: ['refused', 'accepted'],
    received: [goodPosition],
  });
  await expect.poll(() => sandbox.output.stdout).toContain(JSON.stringify(simulated.logs[0].message));
  expect(readFileSync(join(cwd, 'home/audit/audit.log'), 'utf8')).toContain(
    '| Created data policy "check-gps"',
  );
  expect(await sandbox.stop()).toMatchObject({ status: 0 });
});

test('a port in use and a broker that is down are named', async () => {
  const { port, release } = await occupyPort();
  expect(await sluice(['sandbox', '--mqtt-port', '0', '--rest-port', String(port)])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(
      `Cannot use port ${port} for the sandbox's REST API: it is already in use.`,
    ),
  });
  await release();

  const cwd = temporaryWorkspace({ 'schemas/gps/schema.json': gpsSchema });
  const options = { cwd, home: temporaryFolder() };
  const broker = ['--broker', `http://127.0.0.1:${port}`];
  expect(await sluice(['publish', ...broker, '--yes'], options)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Cannot reach http://127.0.0.1:${port}: the connection was refused.`),
  });
  expect((await sluice(['plan', ...broker, '--offline', '--json'], options)).json.steps).toMatchObject([
    { action: 'create', kind: 'schema', id: 'gps' },
  ]);
});
