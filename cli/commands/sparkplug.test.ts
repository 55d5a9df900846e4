import { expect, test } from 'vitest';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { sluice } from '../../test-support/sluice';
import { captureOf, encode, plant } from '../../test-support/sparkplug';

test('check lists nodes and problems, and exits with 1 on any', async () => {
  const cwd = temporaryFolder({ 'bad.jsonl': captureOf(plant) });
  const bad = await sluice(['sparkplug', 'check', '--input', 'bad.jsonl', '--json'], { cwd });
  expect(bad.status).toBe(1);
  expect(bad.json.problems).toMatchObject([
    {
      code: 'seq-gap',
      topic: 'spBv1.0/Graz/DDATA/line-1/press-1',
      line: 6,
      message: 'seq is 4 where 3 was due: 1 message went missing.',
    },
    { code: 'unknown-alias', line: 7 },
    { code: 'data-after-death', line: 9 },
  ]);
  const good = await sluice(['sparkplug', 'check', '--input', '-'], { input: captureOf(plant.slice(0, 5)) });
  expect(good.status).toBe(0);
  expect(good.stdout).toContain('offline  Lyon/oven');
});

test('discover names the groups, resolves aliases, and points to the template', async () => {
  const { stdout } = await sluice(['discover', '--input', '-'], { input: captureOf(plant) });
  expect(stdout).toMatch(/sparkplug +spBv1.0[^]*Offset +Int16 +-23[^]*sluice sparkplug draft/);
  expect(stdout).toContain('18446744073709551615');
  expect(stdout).not.toMatch(/binary|--write/);
});

test('the drafts pass check and test, take real payloads, and are added once', async () => {
  const payload = encode({
    seq: 1,
    metrics: [
      { name: 'Offset', datatype: 1, intValue: 233 },
      { name: 'Own', extensionValue: {} },
    ],
  });
  const cwd = temporaryWorkspace({ 'plant.jsonl': captureOf(plant), 'data.bin': Buffer.from(payload) });
  const run = (...args: string[]) => sluice(args, { cwd });
  expect((await run('sparkplug', 'draft', '--json')).json.written).toHaveLength(6);
  const [check, tests, replay, one, again] = await Promise.all([
    run('check', '--json'),
    run('test'),
    run('run', '--input', 'plant.jsonl', '--summary', '--json'),
    run('run', '--topic', 'spBv1.0/g/NDATA/n', '--payload-file', 'data.bin'),
    run('sparkplug', 'draft'),
  ]);
  expect(check.json.problems).toEqual([]);
  expect(tests).toMatchObject({ status: 0 });
  expect(replay.json.delivered).toBe(plant.length);
  expect(one.stdout).toMatch(/Offset +Int8 +-23[^]*sparkplug-nodes: valid/);
  expect(again.stderr).toContain('already matches');
});
