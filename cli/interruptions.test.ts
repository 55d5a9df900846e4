import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createHost } from '../electron/host/host';
import { recover } from '../electron/publish/apply';
import { temporaryFolder } from '../test-support/folders';
import { publisher, sharedRuntime } from '../test-support/publisher';
import { testSandbox } from '../test-support/sandbox';
import { startSluice } from '../test-support/sluice';
import { frontOf, heldBy, isWrite, policy, schema } from '../test-support/team';

const before = { s: 'one', p: 'one', z: 'one' };
const after = { s: 'two', p: 'two', z: 'two' };
const runtime = sharedRuntime();
const first = { ...schema('s', 'one'), ...policy('p', 'one'), ...policy('z', 'one') };
const edits = {
  ...schema('s', 'two'),
  ...policy('p', 'two', { topicFilter: 'moved' }),
  ...policy('z', 'two'),
};
const failingDisk = fileURLToPath(new URL('../test-support/failing-disk.js', import.meta.url));

/** A workspace whose next publish has four writes: a version, a deletion, a creation and an update. */
async function edited() {
  const broker = await testSandbox();
  const front = await frontOf(broker);
  const mine = await publisher(first, front.url, { runtime });
  await mine.publish();
  await mine.write(edits);
  const [cwd, home] = [mine.target.folder, temporaryFolder()];
  const start = (args: string[], env = {}) =>
    startSluice([...args, '--broker', front.url], { cwd, home, env });
  return { broker, front, mine, cwd, home, start };
}

test.each([
  ['SIGINT', 'Ctrl+C was pressed'],
  ['SIGTERM', 'Sluice was told to end'],
  ['SIGHUP', 'the terminal was closed'],
] as const)('%s between a deletion and its creation leaves no topic unguarded', async (signal, cause) => {
  const { broker, front, start } = await edited();
  const run = start(['publish', '--yes']);
  front.after = async ({ method }) => {
    if (method !== 'DELETE') return;
    front.after = undefined;
    void run.stop(signal);
    await expect.poll(() => run.output.stderr).toContain('Stopping after the step in hand');
  };
  expect(await run.ended).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('The publish was undone'),
    stderr: expect.stringContaining(`It was stopped after 2 of 3 steps, since ${cause}.`),
  });
  expect(run.output.stderr).not.toContain('Once more');
  expect(await heldBy(broker)).toEqual(before);
});

test('only a third signal ends it in mid-step, and that is said', async () => {
  const { front, start } = await edited();
  const run = start(['publish', '--yes']);
  front.before = async (asked) => {
    if (!isWrite(asked)) return undefined;
    for (const said of ['Stopping', 'Once more', 'partly changed']) {
      expect(run.output.stderr).not.toContain(said);
      void run.stop('SIGINT');
      await expect.poll(() => run.output.stderr).toContain(said);
    }
    return 'stall';
  };
  expect(await run.ended).toMatchObject({ status: 1, stderr: expect.stringContaining('--recover finish') });
});

test.each(['finish', 'undo'] as const)(
  'after a kill at any write, Sluice can %s the publish',
  async (how) => {
    const { broker, front, mine, start } = await edited();
    for (let at = 1; at <= 4; at++) {
      const run = start(['publish', '--yes']);
      let count = 0;
      front.after = async (asked) => void (isWrite(asked) && ++count === at && (await run.stop('SIGKILL')));
      expect((await run.ended).status).toBeNull();
      front.after = undefined;
      await recover(mine.target, how, () => undefined);
      expect(await heldBy(broker), `write ${at}`).toEqual(how === 'finish' ? after : before);
      if (how === 'finish') await mine.rollBack();
    }
  },
);

test('on a full disk, the message says what became of the broker, and names the way out', async () => {
  const { broker, front, cwd, home, start } = await edited();
  const flag = join(home, 'disk-fault');
  const env = { HOME: home, NODE_OPTIONS: `--require ${JSON.stringify(failingDisk)}` };
  front.after = async (asked) => void (isWrite(asked) && writeFileSync(flag, 'ENOSPC'));
  const { stdout } = await start(['publish', '--yes'], env).ended;
  expect(stdout).toMatch(/Published 3 changes\.\n.*the disk is full.*--recover finish/s);
  expect(await heldBy(broker)).toEqual(after);
  expect(existsSync(join(cwd, 'schemas/s/versions/2'))).toBe(false);

  rmSync(flag);
  expect(await start(['publish', '--recover', 'finish'], env).ended).toMatchObject({ status: 0 });
  expect(existsSync(join(cwd, 'schemas/s/versions/2/schema.json'))).toBe(true);
});

test('plan works where nothing can be written', async () => {
  const { cwd, home, start } = await edited();
  rmSync(join(cwd, '.sluice'), { recursive: true });
  writeFileSync(join(home, 'disk-fault'), 'EROFS');
  const env = { HOME: home, NODE_OPTIONS: `--require ${JSON.stringify(failingDisk)}` };
  expect(await start(['plan'], env).ended).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('3 changes for'),
  });
});

test('quitting the app waits for the step in hand, and the next start says how it ended', async () => {
  const { broker, front, cwd } = await edited();
  const [host, next] = [createHost(), createHost()];
  await host.services.workspace.open({ folder: cwd });
  await host.services.connections.save({
    connection: { name: 'plant', rest: front.url, mqtt: [], auth: 'none' },
  });
  await host.services.brokers.connect({ name: 'plant' });
  const { planId, steps } = await host.services.publish.plan({ type: 'publish' });
  await new Promise((closed) => {
    front.after = async ({ method }) => {
      if (method !== 'DELETE') return;
      front.after = undefined;
      closed(host.close());
    };
    void host.services.publish.apply({ planId, chosen: steps.map(({ kind, id }) => `${kind}/${id}`) });
  });
  expect(await heldBy(broker)).toEqual(before);

  await next.services.workspace.open({ folder: cwd });
  expect((await next.services.publish.status()).quitNotice).toMatch(/closed during a publish.*was undone/);
  await next.services.publish.dismissQuitNotice();
  expect((await next.services.publish.status()).quitNotice).toBeUndefined();
  await next.close();
});
