import { createHash } from 'node:crypto';
import { existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defaultPick } from '../../../shared/merge/difference';
import { mergeItem } from '../../../shared/publish/sides';
import { team, teamFiles } from '../../../test-support/clones';
import { schemaBody, testSandbox } from '../../../test-support/sandbox';
import { heldBy, policy, policyBody, schema, wordOf } from '../../../test-support/team';
import { checkAll } from '../../runtime/check';
import { journalsAt } from '../journal';
import { wholeStatusOf } from '../pull';
import { resolve } from '../resolve';
import { restoreDrafts } from '../restore-drafts';
import { sidesOf } from '../sides';
import { locationOf, statePath } from '../state-file';

const all = { s: 'one', p: 'one', q: 'one', z: 'one' };

test('colleagues take turns, with no flag', async () => {
  const { broker, a, clone } = await team();
  const b = await clone();
  await b.plan();
  for (const [at, each] of [a, b, a].entries()) {
    await each.gitPull();
    await each.write(policy('p', `turn ${at}`));
    expect(await each.steps()).toEqual(['update p']);
    await each.publish();
    await each.push();
  }
  expect(await heldBy(broker)).toEqual({ ...all, p: 'turn 2' });
});

test('a hotfix alone is a conflict, is not overwritten, and can be adopted', async () => {
  const { broker, a, clone } = await team();
  await a.push(policy('p', 'two'));
  await broker.update('data-policy', policyBody('q', 'hot'));
  await broker.add('schema', schemaBody('s', { title: 'hot' }));
  const ci = await clone();
  expect(await ci.steps()).toEqual(['hotfix s', 'update p', 'hotfix q']);
  expect((await ci.publish()).fault).toContain('a conflict in the schema "s" and the data policy "q".');
  expect((await ci.pull()).map(({ id, outcome }) => `${outcome} ${id}`)).toEqual([
    'updated s',
    'kept p',
    'updated q',
  ]);
  expect((await ci.publish()).status).toBe('done');
  expect(await heldBy(broker)).toEqual({ ...all, s: 'hot', p: 'two', q: 'hot' });
});

test('a draft that was deleted, or given another id, is deleted when asked', async () => {
  const { broker, a, clone } = await team();
  await broker.add('data-policy', policyBody('theirs', 'one'));
  await a.push({ 'policies/z.json': null, 'policies/q.json': policyBody('r', 'one') });
  await a.push(policy('p', 'two'));
  const ci = await clone();
  expect(await ci.steps()).toEqual(['update p', 'create r', 'delete q', 'delete z']);
  expect((await ci.publish()).notes).toHaveLength(2);
  expect((await (await clone()).publish({ delete: true })).status).toBe('done');
  expect(await heldBy(broker)).toEqual({ s: 'one', p: 'two', r: 'one', theirs: 'one' });
});

test('a deleted draft whose item was hotfixed is a conflict, and an unreadable one is no deletion', async () => {
  const { broker, a, clone } = await team({
    files: { ...teamFiles, 'policies/named.json': policyBody('other', 'one') },
  });
  await broker.update('data-policy', policyBody('z', 'hot'));
  await a.push({ 'policies/z.json': null });
  const ci = await clone();
  expect((await ci.publish({ delete: true })).status).toBe('refused');
  await ci.write({ 'policies/named.json': '<<<<<<< HEAD\n', 'policies/q.json': null });
  expect(await ci.steps()).toEqual(['delete q', 'hotfix z']);
});

test('fresh clones publish one schema change after another, and a pin follows by content', async () => {
  const { broker, a, clone } = await team();
  await a.push({ ...schema('s', 'two'), ...policy('p', 'one', { version: '2' }) });
  await (await clone()).publish();
  await a.push(schema('s', 'three'));
  const ci = await clone();
  expect(await ci.steps()).toEqual(['new-version s', 'update p']);
  await ci.publish();
  expect((await heldBy(broker)).s).toBe('three');
});

test('an old checkout is stopped as a revert, with or without a record', async () => {
  const { broker, a, clone } = await team();
  await a.commit({ ...policy('p', 'two'), ...policy('n', 'one'), 'policies/z.json': null });
  await a.publish({ delete: true });
  await a.push();
  const [held, ci] = [await heldBy(broker), await clone()];
  for (const each of [a, ci]) await each.git('checkout', 'HEAD~2');
  expect(await a.steps()).toEqual(['revert p', 'revert z', 'revert n']);
  expect(await ci.steps()).toEqual(['revert p', 'revert z']);
  for (const each of [a, ci])
    expect((await each.publish()).fault).toContain('this would revert the data policy "p"');
  expect(await heldBy(broker)).toEqual(held);
  await a.publish({ overwrite: true, delete: true });
  expect(await heldBy(broker)).toEqual(all);
});

test("a fresh clone merges with another branch's publish from their fork, and has no base for a hotfix", async () => {
  const { broker, a, clone } = await team();
  await a.push(policy('p', 'two'));
  await a.publish();
  await broker.update('data-policy', policyBody('q', 'hot'));
  const b = await clone();
  await b.git('checkout', '-b', 'mine', 'HEAD~1');
  await b.commit({ ...policy('p', 'one', { topicFilter: 'moved' }), ...policy('q', 'mine') });
  expect(await b.steps()).toEqual(['revert p', 'hotfix q']);
  for (const [id, baseFrom] of [['p', 'git'] as const, ['q', undefined] as const]) {
    const sides = await sidesOf(b.target, await wholeStatusOf(b.target), `data-policy/${id}`);
    expect(sides.baseFrom).toBe(baseFrom);
    const picks = mergeItem(sides).differences.map((each) => [each.id, defaultPick(each) ?? 'here'] as const);
    await b.target.store.apply((await resolve(b.target, sides.key, sides.stamp, new Map(picks))).changes);
  }
  expect(await b.steps()).toEqual(['replace p', 'update q']);
  expect(b.read('policies/p.json')).toEqual(policyBody('p', 'two', { topicFilter: 'moved' }));
});

test('an amended commit, and a revert in git, are published as any edit', async () => {
  const { a, clone } = await team();
  const b = await clone();
  await b.plan();
  await a.commit(policy('p', 'typo'));
  await a.publish();
  await a.write(policy('p', 'two'));
  await a.git('commit', '--all', '--amend', '--no-edit');
  expect((await a.publish()).status).toBe('done');
  await a.git('revert', 'HEAD');
  await a.push();
  await b.gitPull();
  expect(await b.steps()).toEqual(['update p']);
});

test('after a rollback, the next publish warns, unless the drafts were restored', async () => {
  const { broker, a, clone } = await team();
  await a.write({
    ...schema('s', 'two'),
    ...policy('p', 'two'),
    ...policy('n', 'one'),
    'policies/z.json': null,
  });
  await a.publish({ delete: true });
  await a.push();
  const b = await clone();
  await b.plan();
  await a.rollBack();
  expect((await b.plan()).steps.find(({ id }) => id === 'p')?.warnings).toEqual([
    expect.stringContaining('as after a rollback'),
  ]);

  const restored = await restoreDrafts(a.target);
  expect(restored.map(({ id, outcome }) => `${outcome} ${id}`).sort()).toEqual([
    'added z',
    'removed n',
    'updated p',
    'updated s',
  ]);
  expect(wordOf(a.read(restored.find(({ id }) => id === 'n')?.copy ?? ''))).toBe('one');
  await a.push();
  expect((await (await clone()).publish({ delete: true })).status).toBe('unchanged');
  expect(await heldBy(broker)).toEqual(all);
});

test.each([
  ['has not fetched', false],
  ['has fetched, and has no record', true],
])("a clone that %s leaves a colleague's work alone, and publishes its own", async (_, hasFetched) => {
  const { broker, a, clone } = await team();
  const b = await clone();
  if (!hasFetched) await b.plan();
  await a.write({ ...policy('p', 'two'), ...schema('s', 'two') });
  await a.publish();
  await a.push();
  if (hasFetched) await b.git('fetch');
  expect((await b.publish()).status).toBe('refused');
  await b.write(policy('q', 'two'));
  expect(await b.steps()).toEqual(['left alone s', 'left alone p', 'update q']);
  expect(await b.publish()).toMatchObject({
    status: 'done',
    notes: [expect.stringContaining('"s" is left alone'), expect.stringContaining('"p" is left alone')],
  });
  expect(await heldBy(broker)).toEqual({ ...all, s: 'two', p: 'two', q: 'two' });
});

test('once a merge is resolved, committed or not, it is an update', async () => {
  const { a, clone } = await team();
  const b = await clone();
  await b.plan();
  await a.write(policy('p', 'of a'));
  await a.publish();
  await a.push();
  await b.commit(policy('p', 'of b'));
  await b.git('fetch');
  expect(await b.steps()).toEqual(['revert p']);
  await expect(b.gitPull()).rejects.toThrow();
  expect((await b.publish()).fault).toContain('The drafts have 1 error');
  await b.write(policy('p', 'of b'));
  expect(await b.steps()).toEqual(['update p']);
  await b.push();
  expect(await (await clone()).steps()).toEqual(['update p']);
});

test('a pin whose number two people froze is reported after the merge', async () => {
  const { a, open, checkOut } = await team();
  const b = await open(checkOut(), { address: (await testSandbox()).rest });
  for (const [each, id] of [
    [a, 'p'],
    [b, 'q'],
  ] as const) {
    await each.write({ ...schema('s', `for ${id}`), ...policy(id, 'one', { version: '2' }) });
    await each.publish();
    await each.commit();
  }
  await a.push();
  await expect(b.gitPull()).rejects.toThrow();
  await b.git('checkout', '--ours', '.');
  const check = async () =>
    (await checkAll(b.target.store, b.target.runtime)).filter(({ severity }) => severity === 'error');
  expect(await check()).toMatchObject([
    {
      code: 'repointed-pin',
      file: 'policies/p.json',
      path: '/validation/validators/0/arguments/schemas/0/version',
    },
  ]);
  expect((await b.publish()).status).toBe('refused');
  await b.write({ 'schemas/s/versions/3/schema.json': '{"title":"for p"}' });
  expect((await check())[0]?.message).toContain('That content is now version 3');
  await b.write(policy('p', 'one', { version: '3' }));
  expect(await check()).toEqual([]);
});

test('so is a pin that was typed after the freezing, and never published', async () => {
  const { a, open, checkOut } = await team();
  const b = await open(checkOut(), { address: (await testSandbox()).rest });
  for (const each of [a, b]) {
    await each.write(schema('s', each.folder));
    await each.publish();
  }
  await a.push(policy('p', 'one', { version: '2' }));
  expect((await a.plan()).problems).toEqual([]);
  await b.commit();
  await b.gitPull('-X', 'ours');
  const [{ code, file, message }] = (await b.plan()).problems;
  expect([code, file]).toEqual(['repointed-pin', 'policies/p.json']);
  await b.write({ [/delete (\S+) to accept/.exec(message)?.[1] ?? '']: null });
  expect((await b.publish()).status).toBe('done');
});

test("this machine's names share one history, and one that an older release kept apart stays", async () => {
  const { a, front } = await team();
  const by = (name: string) =>
    locationOf(a.folder, { ...a.target.connection, rest: front.url.replace('127.0.0.1', name) });
  for (const name of ['localhost', '[::1]']) expect([...journalsAt(by(name))]).toHaveLength(1);

  const { port } = new URL(front.url);
  const hash = createHash('sha256').update(`http://localhost:${port}`).digest('hex');
  const brokers = join(a.folder, '.sluice/brokers');
  renameSync(join(brokers, readdirSync(brokers)[0]), join(brokers, `localhost-${port}-${hash.slice(0, 8)}`));
  for (const name of ['localhost', '127.0.0.1'])
    expect(existsSync(statePath(by(name), 'history/1.json'))).toBe(true);
});

test("history is read with each commit's own values", async () => {
  const environments = (site: string) => ({
    'environments/stg.json': { values: { site: 'stg', word: site } },
    'environments/prod.json': { values: { site: 'prod', word: 'live' } },
  });
  const files = {
    ...schema('s', 'one'),
    ...environments('one'),
    'policies/p.json': policyBody('p-{{site}}', '{{word}}'),
    'policies/z.json': policyBody('z-{{site}}', 'one'),
  };
  const { broker, a, clone, open, checkOut } = await team({ files, environment: 'stg' });
  await (await open(checkOut(), { environment: 'prod' })).publish();
  await a.push({ ...environments('two'), 'policies/z.json': null });
  const ci = await clone();
  expect(await ci.steps()).toEqual(['update p-stg', 'delete z-stg']);
  await ci.publish({ delete: true });
  expect(await heldBy(broker)).toEqual({ s: 'one', 'p-stg': 'two', 'p-prod': 'live', 'z-prod': 'one' });
  await ci.git('checkout', 'HEAD^');
  expect(await ci.steps()).toEqual(['revert p-stg', 'revert z-stg']);
});
