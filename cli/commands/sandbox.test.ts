import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { collectors } from '../../test-support/collectors';
import { temporaryFolder } from '../../test-support/folders';
import { rawClient } from '../../test-support/raw-client';
import { sluice, startSluice } from '../../test-support/sluice';
import { exportingTo, tracingAll } from '../../test-support/tracing-files';

const freePorts = ['sandbox', '--mqtt-port', '0', '--rest-port', '0'];

test('a sandbox with users and tracing is run, and its clients are managed, from the command line', async () => {
  const { zipkin } = await collectors();
  const cwd = temporaryFolder({
    'users.json': { users: [{ username: 'truck', password: 'hunter2', publish: ['#'], subscribe: ['#'] }] },
    'tracing/tracing.xml': tracingAll,
    'tracing/config.xml': exportingTo([zipkin], { 'schedule-delay': 3_600_000 }),
  });
  const options = { cwd, home: join(cwd, 'home') };
  const sandbox = startSluice(
    [...freePorts, '--ws-port', '0', '--users', 'users.json', '--tracing', 'tracing', '--events', '--json'],
    options,
  );
  onTestFinished(async () => void (await sandbox.stop()));
  const { mqtt, rest, ws } = JSON.parse(await sandbox.firstLine());
  expect(ws).toMatch(/^ws:/);
  const truck = await rawClient(mqtt, 'truck\x1b[2J', {
    username: 'truck',
    password: Buffer.from('hunter2'),
  });
  await truck.subscribe('orders/#');
  await truck.publish('gps', '');

  const clients = (...args: string[]) => sluice(['clients', ...args, '--broker', rest], options);
  const [listed, shown, unconfirmed] = await Promise.all([
    clients('list', '--state'),
    clients('show', 'truck\x1b[2J'),
    clients('disconnect', 'x'),
  ]);
  expect(listed.stdout).toBe('online   truck\\u001b[2J\n');
  expect(shown.stdout).toMatch(/is online.*User name +truck.*Subscription +orders\/# \(QoS 0\)/s);
  expect(unconfirmed).toMatchObject({ status: 2, stderr: expect.stringContaining('--yes') });
  expect(await clients('invalidate', 'truck\x1b[2J', '--no-will', '--yes')).toMatchObject({ status: 0 });
  expect(readFileSync(join(cwd, 'home/audit/audit.log'), 'utf8')).toMatch(
    /Invalidated the session of client "truck.*without its will/,
  );

  const { stdout } = await sandbox.stop();
  const kinds = stdout
    .trim()
    .split('\n')
    .flatMap((line) => JSON.parse(line).kind ?? []);
  expect(kinds).toEqual(['connected', 'subscribed', 'expelled', 'session-invalidated']);
  expect(stdout).not.toContain('hunter2');
  // Stopping exports what was still queued.
  expect(zipkin.spans).toMatchObject([{ name: 'receive gps' }]);
});

test.each([
  [['--max-queued', 'many'], '--max-queued is not valid'],
  [['--cert', 'cert.pem'], 'add --tls-port'],
  [['--tracing', '.'], 'tracing.xml, line 2'],
  [['--tracing', 'none'], 'not a folder'],
])('%j is refused', async (flags, words) => {
  const cwd = temporaryFolder({ 'tracing.xml': '<tracing>\n<sampling></tracing>' });
  expect(await sluice([...freePorts, ...flags], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
});
