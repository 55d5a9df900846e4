import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { sendTo, type Asked } from '../../test-support/http';
import { publisher, sharedRuntime } from '../../test-support/publisher';
import { schemaBody, testSandbox } from '../../test-support/sandbox';
import { serveHttp } from '../../test-support/serve-http';
import { frontOf, heldBy, isWrite, policy, schema } from '../../test-support/team';
import { applyPlan, recover } from './apply';
import { journalsAt, writeJournal } from './journal';
import { preparePlan } from './prepare';
import { statePath } from './state-file';

const runtime = sharedRuntime();
const first = { ...schema('s', 'one'), ...policy('p', 'one'), ...policy('z', 'one') };
const quiet = () => undefined;

/** Two workspaces that are in sync with one broker. */
async function pair(flavor: 'enterprise' | 'edge' = 'enterprise') {
  const broker = await testSandbox({ flavor });
  const front = await frontOf(broker);
  const [a, b] = [
    await publisher(first, front.url, { runtime }),
    await publisher(first, front.url, { runtime }),
  ];
  await a.publish();
  await b.plan();
  return { broker, front, a, b };
}

/** Holds the first write until a second comes. */
function meeting() {
  let [count, release] = [0, (): void => undefined];
  const second = new Promise<void>((resolve) => (release = resolve));
  return async (asked: Asked) => {
    if (!isWrite(asked)) return;
    if (++count === 2) release();
    await second;
  };
}

describe.each(['enterprise', 'edge'] as const)('on %s', (flavor) => {
  test.each([
    ['a new policy', policy('q', 'two'), { s: 'one', p: 'one', q: 'two', z: 'one' }],
    ['a changed schema', { ...schema('s', 'two'), ...policy('p', 'two') }, { s: 'two', p: 'two', z: 'one' }],
    ['a changed filter', policy('p', 'two', { topicFilter: 'moved' }), { s: 'one', p: 'two', z: 'one' }],
    ['a deletion', { 'policies/z.json': null }, { s: 'one', p: 'one' }],
  ])('two equal publishes of %s both succeed', async (_, edits, expected) => {
    const { broker, front, a, b } = await pair(flavor);
    for (const each of [a, b]) await each.write(edits);
    front.before = meeting();
    const results = await Promise.all([a.publish(), b.publish()]);
    expect(results.map(({ status, failure }) => failure ?? status)).toEqual(['done', 'done']);
    expect(await heldBy(broker)).toEqual(expected);
    expect([await a.steps(), await b.steps()]).toEqual([[], []]);
  });
});

test('a run that fails takes back its own writes, and not the equal ones of someone else', async () => {
  const { broker, front, a } = await pair();
  await a.write({ ...schema('s', 'two'), ...policy('p', 'two'), ...policy('z', 'two') });
  front.before = async (asked) => {
    if (asked.method === 'POST') await sendTo(broker.rest, asked);
    return asked.method === 'PUT' && asked.path.endsWith('/z') ? { status: 403 } : undefined;
  };
  expect(await a.publish()).toMatchObject({
    status: 'undone',
    remains: ['The schema "s" was changed by someone else, and was left as they have it.'],
  });
  expect(await heldBy(broker)).toEqual({ s: 'two', p: 'one', z: 'one' });
});

test('a recovery leaves alone the steps that the run never reached', async () => {
  const { broker, front, a, b } = await pair();
  await a.write({ ...policy('p', 'two'), ...policy('z', 'two') });
  await b.write(policy('z', 'two'));
  let isGone = false;
  front.before = async (asked) => {
    if (isGone) return 'cut';
    isGone = isWrite(asked);
    return undefined;
  };
  expect((await a.publish()).status).toBe('unfinished');
  front.before = undefined;
  await b.publish(['data-policy/z']);
  expect((await recover(a.target, 'undo', quiet)).status).toBe('undone');
  expect(await heldBy(broker)).toEqual({ s: 'one', p: 'one', z: 'two' });
});

test('an unfinished journal of format 1, which does not say what was sent, is undone by content', async () => {
  const { broker, a } = await pair();
  await a.write(policy('p', 'two'));
  await a.publish();
  const [{ writes, ...journal }] = journalsAt(a.target);
  await writeJournal(a.target, { ...journal, status: 'unfinished' });
  expect((await recover(a.target, 'undo', quiet)).status).toBe('undone');
  expect((await heldBy(broker)).p).toBe('one');
});

test('one workspace publishes once at a time', async () => {
  const { front, a } = await pair();
  await a.write(policy('p', 'two'));
  const prepared = await preparePlan(a.target);
  let second: unknown;
  front.before = async (asked) => {
    if (isWrite(asked)) second = await a.apply(prepared).catch((error) => error.message);
  };
  expect((await a.apply(prepared)).status).toBe('done');
  expect(second).toMatch(/^Another Sluice \(process \d+\) is publishing from this workspace/);
  expect(Array.from(journalsAt(a.target), ({ number }) => number)).toEqual([2, 1]);
  expect(existsSync(statePath(a.target, 'history/2.writes'))).toBe(false);
});

test('of two different edits, the one that is lost is reported, and then in conflict', async () => {
  const { broker, front, a, b } = await pair();
  await a.write(policy('p', 'of a'));
  await b.write(policy('p', 'of b'));
  const meet = meeting();
  // The other's write lands just after this one's has been answered.
  front.before = async (asked) => {
    await meet(asked);
    if (asked.text.includes('of a')) await sleep(250);
    if (asked.text.includes('of b')) while ((await heldBy(broker)).p !== 'of a') await sleep(5);
  };
  const [ofA, ofB] = await Promise.all([a.publish(), b.publish()]);
  expect(ofA).toMatchObject({
    contested: ['data-policy/p'],
    remains: [
      expect.stringMatching(/"p" on the broker differs from what was sent: it changed .*reasonString/),
    ],
  });
  expect(ofB.contested).toBeUndefined();
  expect(await a.states()).toMatchObject({ 'policies/p.json': 'conflict' });
});

test("a version that lands just before one's own is reported", async () => {
  const { broker, front, a } = await pair();
  await a.write(schema('s', 'mine'));
  front.before = async (asked) => {
    if (isWrite(asked)) await broker.add('schema', schemaBody('s', { title: 'theirs' }));
  };
  expect(await a.publish()).toMatchObject({
    contested: ['schema/s'],
    remains: [expect.stringContaining('Someone else added version 2')],
  });
});

test('a run that is stopped ends the step in hand, and is undone', async () => {
  const { broker, front, a } = await pair();
  await a.write({ ...policy('p', 'two', { topicFilter: 'moved' }), ...policy('z', 'two') });
  const stop = new AbortController();
  front.before = async ({ method }) => void (method === 'DELETE' && stop.abort('it is late'));
  const keys = new Set(['data-policy/p', 'data-policy/z']);
  expect(await applyPlan(a.target, await preparePlan(a.target), keys, quiet, stop.signal)).toMatchObject({
    status: 'undone',
    failure: 'It was stopped after 1 of 2 steps, since it is late.',
    remains: [],
  });
  expect(await heldBy(broker)).toEqual({ s: 'one', p: 'one', z: 'one' });
});

test('after the broker came back empty, recovery says so, and dismissing leads on', async () => {
  const [old, fresh] = [await testSandbox(), await testSandbox()];
  let [rest, diesAtWrite]: [string | undefined, boolean] = [old.rest, false];
  const { url } = await serveHttp((asked) => {
    if (diesAtWrite && isWrite(asked)) rest = undefined;
    return rest ? sendTo(rest, asked) : 'cut';
  });
  const mine = await publisher(first, url, { runtime });
  await mine.publish();
  await mine.write({ ...policy('p', 'two', { topicFilter: 'moved' }), ...policy('z', 'two') });
  diesAtWrite = true;
  expect((await mine.publish()).status).toBe('unfinished');
  [rest, diesAtWrite] = [fresh.rest, false];
  for (const how of ['finish', 'undo'] as const)
    expect(await recover(mine.target, how, quiet)).toMatchObject({ status: 'unfinished', wasReset: true });
  await recover(mine.target, 'dismiss', quiet);
  expect(await mine.steps()).toEqual(['create schema/s', 'create data-policy/p', 'create data-policy/z']);
});
