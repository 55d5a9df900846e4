import fc from 'fast-check';
import { readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { gpsPolicy, gpsSchema } from '../../test-support/gps';
import { sendTo } from '../../test-support/http';
import { serveHttp } from '../../test-support/serve-http';
import { publisher } from '../../test-support/publisher';
import { passThrough, quotaPolicy, schemaBody, scriptBody, testSandbox } from '../../test-support/sandbox';
import { journalsAt, unfinishedIn, writeJournal } from './journal';
import { preparePlan } from './prepare';
import { statePath } from './state-file';

const schemaFile = 'schemas/gps/schema.json';
const policyFile = 'policies/check-gps.json';
const gpsFiles = { [schemaFile]: gpsSchema, [policyFile]: gpsPolicy() };
const titled = (title: string) => ({ ...gpsSchema, title });
const counting = (policy = gpsPolicy()) => ({
  ...policy,
  onSuccess: {
    pipeline: [
      {
        id: 'count',
        functionId: 'Metrics.Counter.increment',
        arguments: { metricName: 'ok', incrementBy: 1 },
      },
    ],
  },
});
const pinOf = (policy: ReturnType<typeof gpsPolicy>) =>
  policy.validation.validators[0]?.arguments.schemas[0]?.version;
const titleOf = ({ schemaDefinition }: { schemaDefinition: string }) =>
  JSON.parse(atob(schemaDefinition)).title;

async function published(flavor: 'enterprise' | 'edge' = 'enterprise') {
  const broker = await testSandbox({ flavor });
  const mine = await publisher(gpsFiles, broker.rest);
  await mine.publish();
  return { broker, mine };
}

describe.each(['enterprise', 'edge'] as const)('on %s', (flavor) => {
  test('every kind of step goes out in order, once, and can be rolled back', async () => {
    const { broker, mine } = await published(flavor);
    await broker.add('schema', schemaBody('theirs'));
    expect(await mine.steps()).toEqual([]);
    await mine.write({
      'policies/quota.json': quotaPolicy(),
      'policies/old.json': gpsPolicy({ id: 'old', topicFilter: 'old', schemaId: 'old' }),
      'policies/moved.json': gpsPolicy({ id: 'moved', topicFilter: 'from' }),
      'schemas/old/schema.json': {},
    });
    await mine.publish();

    await mine.write({
      [schemaFile]: titled('second'),
      [policyFile]: counting(),
      'scripts/pass/script.js': passThrough,
      'policies/quota.json': quotaPolicy('quota', 9),
      'policies/moved.json': gpsPolicy({ id: 'moved', topicFilter: 'to' }),
      'policies/old.json': null,
      'schemas/old': null,
    });
    const steps = [
      'new-version schema/gps',
      'create script/pass',
      'update data-policy/check-gps',
      'replace data-policy/moved',
      'update behavior-policy/quota',
      'delete data-policy/old',
      'delete schema/old',
    ];
    expect(await mine.steps()).toEqual(steps);
    expect((await mine.plan()).steps.flatMap(({ warnings }) => warnings)).toEqual([
      expect.stringContaining('from "from" to "to"'),
    ]);
    expect(await mine.publish()).toMatchObject({ status: 'done' });
    expect(await mine.steps()).toEqual([]);
    expect(await broker.list('schema')).toMatchObject([
      { id: 'gps', version: 1 },
      { id: 'theirs' },
      { id: 'gps', version: 2 },
    ]);
    expect(mine.read('schemas/gps/versions/2/schema.json')).toEqual(titled('second'));

    expect(await mine.rollBack()).toMatchObject({
      status: 'done',
      remains: [expect.stringContaining('Its latest, 3, has the content of version 1')],
    });
    expect(await mine.steps()).toEqual(steps);
    expect(Array.from(journalsAt(mine.target), ({ type, status }) => `${type} ${status}`)).toEqual([
      'rollback done',
      'publish rolled-back',
      'publish done',
      'publish done',
    ]);
  });
});

test("pins are mapped by content, and the broker's latest ends as the draft", async () => {
  const broker = await testSandbox();
  for (const title of ['theirs', 'two']) await broker.add('schema', schemaBody('gps', titled(title)));
  const mine = await publisher(
    {
      'schemas/gps/versions/1/schema.json': titled('one'),
      'schemas/gps/versions/2/schema.json': titled('two'),
      [schemaFile]: titled('draft'),
      'policies/a.json': gpsPolicy({ id: 'a', topicFilter: 'a', version: '1' }),
      'policies/b.json': gpsPolicy({ id: 'b', topicFilter: 'b', version: '2' }),
    },
    broker.rest,
  );
  expect((await mine.plan()).steps.flatMap(({ pins }) => pins)).toMatchObject([
    { workspace: 1, broker: 3 },
    { workspace: 2, broker: 2 },
  ]);
  await mine.publish();
  expect((await broker.list('schema')).map(titleOf)).toEqual(['theirs', 'two', 'one', 'draft']);
  expect((await broker.list('data-policy')).map(pinOf)).toEqual(['3', '2']);
  expect(await mine.steps()).toEqual([]);

  const colleague = await publisher({}, broker.rest);
  await colleague.pull();
  const pin = pinOf(colleague.read('policies/a.json'));
  expect(colleague.read(`schemas/gps/versions/${pin}/schema.json`).title).toBe('one');
  expect(colleague.read(schemaFile).title).toBe('draft');
  expect(await colleague.steps()).toEqual([]);
});

test("a colleague's edit is seen, pulled, and never overwritten unasked", async () => {
  const { broker, mine } = await published();
  await broker.update('data-policy', counting());
  await broker.add('schema', schemaBody('gps', titled('theirs')));
  await broker.add('script', scriptBody('pass'));
  await mine.write({ [schemaFile]: titled('mine'), 'schemas/extra/schema.json': {} });
  expect(await mine.states()).toEqual({
    'schemas/gps': 'conflict',
    [policyFile]: 'changed-on-broker',
    'schemas/extra': 'new',
  });
  expect(await mine.steps()).toEqual([
    'create schema/extra',
    'conflict schema/gps',
    'conflict data-policy/check-gps',
  ]);
  await expect(mine.publish(['data-policy/check-gps'])).rejects.toThrow(
    'needs the schema "gps", which is in conflict',
  );

  expect((await mine.pull()).map(({ id, outcome }) => `${id} ${outcome}`)).toEqual([
    'gps kept',
    'pass added',
    'check-gps updated',
  ]);
  expect(mine.read(schemaFile).title).toBe('mine');
  expect(mine.read(policyFile)).toEqual(counting());
  await mine.pull({ only: ['schema/gps'], overwrite: true });
  expect(mine.read(schemaFile).title).toBe('theirs');
  const [copy] = readdirSync(join(mine.target.folder, '.sluice/recovery'));
  expect(mine.read(`.sluice/recovery/${copy}/${schemaFile}`).title).toBe('mine');
  expect(await mine.steps()).toEqual(['create schema/extra']);
});

test('it stops if the broker has changed since the plan, or since the publish to roll back', async () => {
  const { broker, mine } = await published();
  await mine.write({ [schemaFile]: titled('second') });
  const prepared = await preparePlan(mine.target);
  await broker.update('data-policy', counting());
  await expect(mine.apply(prepared)).rejects.toThrow('"check-gps" has changed on the broker since the plan');
  await expect(mine.rollBack()).rejects.toThrow('A rollback would overwrite that');
  expect(await broker.list('schema')).toHaveLength(1);
});

test('a selection takes along what it needs, and nothing in use is deleted', async () => {
  const broker = await testSandbox();
  const mine = await publisher({ ...gpsFiles, 'schemas/extra/schema.json': {} }, broker.rest);
  expect((await mine.publish(['data-policy/check-gps'])).steps.map(({ id }) => id)).toEqual([
    'gps',
    'check-gps',
  ]);
  await broker.add('data-policy', gpsPolicy({ id: 'theirs', topicFilter: 'theirs' }));
  await expect(mine.rollBack()).rejects.toThrow(
    'The schema "gps" cannot be deleted. On the broker, it is still used',
  );
  await mine.write({ [policyFile]: null, 'schemas/gps': null });
  await expect(mine.publish()).rejects.toThrow('it is still used by the data policy "theirs"');
  expect(await broker.list('data-policy')).toHaveLength(2);
});

test('check errors block it, and a broken draft is not taken for a deleted one', async () => {
  const { mine } = await published();
  await mine.write({ [policyFile]: '{ "id": ', 'schemas/extra/schema.json': {} });
  expect(await mine.plan()).toMatchObject({
    steps: [{ id: 'extra' }],
    problems: [{ code: 'not-json', file: policyFile }],
  });
  await expect(mine.publish()).rejects.toThrow('The drafts have 1 error');
});

test('it warns of a breaking version that latest picks up, and of failing tests', async () => {
  const { mine } = await published();
  const event = { topic: 'vehicles/1/gps', payload: '{"latitude":1,"longitude":1}' };
  await mine.write({
    [schemaFile]: { ...gpsSchema, required: ['latitude', 'longitude', 'speed'] },
    'tests/passes.json': { id: 'passes', steps: [{ event, expect: { outcome: 'delivered' } }] },
  });
  expect(await mine.plan()).toMatchObject({
    steps: [{ warnings: [expect.stringMatching(/breaking change.*speed.*at once in "check-gps"/)] }],
    warnings: ['1 saved test fails: "passes".'],
  });
  await mine.write({ [schemaFile]: { ...gpsSchema, required: [] } });
  expect(await mine.plan()).toMatchObject({ steps: [{ warnings: [] }], warnings: [] });
});

test('a journal holds others off only while its process shows signs of life', async () => {
  const { mine } = await published();
  const { target } = mine;
  for (const journal of journalsAt(target))
    await writeJournal(target, { ...journal, status: 'unfinished', pid: process.ppid });
  await mine.write({ [policyFile]: counting() });
  await expect(mine.publish()).rejects.toThrow('Another Sluice');
  expect(unfinishedIn(target.folder)).toEqual([]);
  utimesSync(statePath(target, 'history/1.json'), 0, 0);
  await expect(mine.publish()).rejects.toThrow('was cut short');
  expect(unfinishedIn(target.folder)).toMatchObject([{ number: 1 }]);
});

test('whatever versions each side has, a publish meets every pin, and the next has nothing to do', async () => {
  const broker = await testSandbox();
  const mine = await publisher({}, broker.rest);
  const titles = fc
    .array(fc.constantFrom('a', 'b', 'c'), { maxLength: 4 })
    .map((all) => all.filter((title, at) => title !== all[at - 1]));
  let round = 0;
  const property = fc.asyncProperty(titles, titles, fc.nat(3), async (theirs, ours, pick) => {
    fc.pre(ours.length > 0);
    const id = `round-${++round}`;
    const pinned = pick % ours.length;
    for (const title of theirs) await broker.add('schema', schemaBody(id, titled(title)));
    await mine.write({
      ...Object.fromEntries(
        ours.map((title, at) => [
          `schemas/${id}/${at < ours.length - 1 ? `versions/${at + 1}/` : ''}schema.json`,
          titled(title),
        ]),
      ),
      [`policies/${id}.json`]: gpsPolicy({ id, topicFilter: id, schemaId: id, version: String(pinned + 1) }),
    });
    expect((await mine.publish()).status).toBe('done');
    const held = (await broker.list('schema')).filter((each: { id: string }) => each.id === id).map(titleOf);
    expect(held.at(-1)).toBe(ours.at(-1));
    expect(held[Number(pinOf((await broker.list('data-policy')).at(-1))) - 1]).toBe(ours[pinned]);
    expect(await mine.steps()).toEqual([]);
  });
  await fc.assert(property, { numRuns: 30 });
});

test('offline, it plans from what it last saw', async () => {
  const { mine } = await published();
  await mine.write({ [policyFile]: counting() });
  expect((await preparePlan({ ...mine.target, link: undefined })).plan).toMatchObject({
    offline: { seenAt: expect.any(String) },
    steps: [{ action: 'update', id: 'check-gps' }],
  });
});

test.each(['enterprise', 'edge'] as const)(
  "%s's refusal is shown at its field, and the schema is taken back",
  async (flavor) => {
    const broker = await testSandbox({ flavor });
    // The policy reaches the broker with a level that Sluice's own checks would have stopped.
    const { url } = await serveHttp((asked) =>
      sendTo(broker.rest, { ...asked, text: asked.text.replace('"WARN"', '"LOUD"') }),
    );
    const mine = await publisher(gpsFiles, url);
    expect(await mine.publish()).toMatchObject({
      status: 'undone',
      remains: [],
      problems: [{ code: 'broker-refused', file: policyFile, path: '/onFailure/pipeline/0/arguments/level' }],
    });
    expect(await broker.list('schema')).toEqual([]);
    expect(await mine.steps()).toEqual(['create schema/gps', 'create data-policy/check-gps']);
    expect(mine.auditLog()).toMatch(
      /Created schema "gps", version 1\n.*Failed to create data policy.*Deleted schema "gps"\n.*Undid publish 1/s,
    );
  },
);
