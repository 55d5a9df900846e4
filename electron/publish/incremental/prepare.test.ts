import fc from 'fast-check';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { stepKeys } from '../../../shared/publish/step';
import {
  behaviorPolicy,
  dataPolicy,
  deserialize,
  drop,
  jsonSchema,
  redirect,
  script,
  serialize,
  step,
} from '../../../test-support/drafts';
import { temporaryFolder, temporaryWorkspace } from '../../../test-support/folders';
import { sendTo } from '../../../test-support/http';
import { linkTo } from '../../../test-support/publisher';
import { passThrough, schemaBody, testSandbox } from '../../../test-support/sandbox';
import { serveHttp } from '../../../test-support/serve-http';
import { writeFiles } from '../../../test-support/write-files';
import { createRuntime } from '../../runtime/runtime';
import { openWhenNeeded } from '../../workspace/deferred';
import { worthIndexing } from '../../workspace/shelf/open';
import { applyPlan } from '../apply';
import { preparePlan } from '../prepare';
import { pull } from '../pull';
import { statePath } from '../state-file';
import { targetOf } from '../target';
import { prepareIncrementally } from './prepare';

/** The plan of the whole workspace is the oracle. */

const looked = vi.hoisted(() => ({ at: [] as string[] }));
vi.mock('../drafts', async (original) => {
  const drafts = await original<typeof import('../drafts')>();
  const draftsFor: typeof drafts.draftsFor = (workspace, ...rest) => {
    looked.at = [...workspace.drafts.keys()].sort();
    return drafts.draftsFor(workspace, ...rest);
  };
  return { ...drafts, draftsFor };
});

afterEach(() => vi.restoreAllMocks());

const checked = (id: string, schema: string, filter = id) =>
  dataPolicy(id, filter, { schema, invalid: [drop()] });
const expecting = (topic: string, outcome: string, more = {}) => ({
  [`tests/${topic}.json`]: { steps: [{ event: { topic, payload: '7', ...more }, expect: { outcome } }] },
});
const many = (count: number, make: (index: number) => object) =>
  Object.assign({}, ...Array.from({ length: count }, (_, index) => make(index)));

const files = {
  ...jsonSchema('a', { type: 'number' }),
  ...jsonSchema('a', { type: 'string' }, 1),
  ...jsonSchema('b', { $ref: 'https://example.com/part' }),
  ...jsonSchema('c', { $id: 'https://example.com/part', $ref: 'd' }),
  ...jsonSchema('d', { type: 'number' }),
  ...script('pass', passThrough),
  ...checked('p', 'a'),
  ...checked('q', 'b'),
  ...dataPolicy('r', 'r', { valid: [deserialize('a'), step('fn:pass:latest'), serialize('a')] }),
  ...dataPolicy('s', 's', { valid: [redirect('q')] }),
  ...behaviorPolicy('quota', 'Publish.quota', { minPublishes: 0, maxPublishes: 5 }),
};

async function workbench(drafts: Record<string, unknown>, address: string) {
  const folder = temporaryWorkspace(drafts);
  const { link, connection } = await linkTo(address);
  const runtime = createRuntime();
  onTestFinished(() => runtime.stop());
  // Each plan opens the folder anew, as a command does.
  const targetAt = (path = folder) => ({ ...targetOf(openWhenNeeded(path), runtime, connection), link });
  const recordAt = (path: string) => {
    const { seen, synced } = JSON.parse(readFileSync(statePath(targetAt(path), 'sync.json'), 'utf8'));
    return { seen, synced };
  };

  /** Also checks that the whole workspace gives the same plan, and leaves the same record. */
  async function plan() {
    const copy = temporaryFolder();
    cpSync(folder, copy, { recursive: true });
    const whole = await preparePlan(targetAt(copy));
    const prepared = await prepareIncrementally(targetAt());
    expect(prepared.plan).toEqual(whole.plan);
    expect(prepared).toEqual(whole);
    expect(recordAt(folder)).toEqual(recordAt(copy));
    rmSync(copy, { recursive: true });
    return prepared;
  }

  return {
    folder,
    targetAt,
    plan,
    steps: async () => (await plan()).plan.steps.map(({ action, kind, id }) => `${action} ${kind}/${id}`),
    async publish() {
      const prepared = await plan();
      const { steps, problems } = prepared.plan;
      if (steps.length > 0 && problems.length === 0 && !steps.some(({ obstacle }) => obstacle))
        await applyPlan(targetAt(), prepared, new Set(stepKeys(steps)), () => undefined);
    },
    /** Null deletes a file or folder. */
    write(changes: Record<string, unknown>) {
      for (const [path, content] of Object.entries(changes))
        if (content === null) rmSync(join(folder, path), { recursive: true, force: true });
        else writeFiles(folder, { [path]: content });
    },
  };
}

async function inSync(drafts: Record<string, unknown> = files, options = {}) {
  const broker = await testSandbox(options);
  const mine = await workbench(drafts, broker.rest);
  await mine.publish();
  expect(await mine.steps()).toEqual([]);
  return { broker, mine };
}

const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((id) => `schemas/${id}`);
const [p, q, r, quota] = ['p', 'q', 'r', 'quota'].map((id) => `policies/${id}.json`);

test.each([
  ['nothing', {}, [], []],
  ['a policy', checked('p', 'a', 'other'), ['replace data-policy/p'], [p, a]],
  [
    'a part of a part',
    jsonSchema('d', { type: 'integer' }),
    ['b', 'c', 'd'].map((id) => `new-version schema/${id}`),
    [q, b, c, d],
  ],
  ['a deleted policy', { [p]: null }, ['delete data-policy/p'], []],
  [
    'a new pin',
    checked('q', 'a@1'),
    ['new-version schema/a', 'update data-policy/q'],
    [p, q, r, a, 'scripts/pass'],
  ],
  ['a new test', expecting('p', 'delivered'), [], [p, quota, a, 'tests/p.json']],
])('after %s, only what it touches is looked at', async (_, changes, steps, drafts) => {
  const { mine } = await inSync();
  mine.write(changes);
  expect(await mine.steps()).toEqual(steps);
  expect(looked.at).toEqual(drafts.toSorted());
});

test("a colleague's edit is a conflict, though no file has changed", async () => {
  const { broker, mine } = await inSync();
  await broker.add('schema', schemaBody('d', { type: 'string' }));
  expect(await mine.steps()).toEqual(['conflict schema/d']);
  expect(looked.at).toEqual([d]);
});

test('a plan after a publish looks only at what went out', async () => {
  const { mine } = await inSync();
  mine.write(checked('p', 'd'));
  await mine.publish();
  expect(await mine.steps()).toEqual([]);
  expect(looked.at).toEqual([p, d]);
  await mine.plan();
  expect(looked.at).toEqual([]);
});

test('a test that fails behind a redirect is found', async () => {
  const { mine } = await inSync({ ...files, ...expecting('s', 'dropped', { payload: '"text"' }) });
  mine.write(checked('p', 'd'));
  expect((await mine.plan()).plan.warnings).toEqual([]);
  mine.write(expecting('s', 'delivered', { payload: '"text"' }));
  expect((await mine.plan()).plan.warnings).toEqual(['1 saved test fails: "s".']);
});

test('a slip in an id gets its hint from a schema that has not changed', async () => {
  const { mine } = await inSync({ ...files, ...jsonSchema('position', {}) });
  mine.write(checked('p', 'positon'));
  expect((await mine.plan()).plan.problems).toMatchObject([{ fix: { value: 'position' } }]);
});

test('a second draft with the id of a part changes the schemas that refer to it by $id', async () => {
  const { mine } = await inSync();
  mine.write({ 'schemas/0/meta.json': { id: 'c' }, 'schemas/0/schema.json': {} });
  expect((await mine.plan()).plan.problems.map(({ code }) => code)).toEqual(['unknown-ref', 'duplicate-id']);
});

test('a policy that was left out is checked again when a schema that it uses goes', async () => {
  const { mine } = await inSync();
  mine.write({ ...jsonSchema('d', { type: 'integer' }), ...checked('p', 'd'), ...checked('new', 'a') });
  await mine.publish();
  mine.write(jsonSchema('d', { type: 'null' }));
  await mine.plan();
  mine.write({ [d]: null });
  expect((await mine.plan()).plan.problems).toContainEqual(expect.objectContaining({ file: p }));
});

test('a cache that is damaged, cut short or in the way changes no plan', async () => {
  const { mine } = await inSync();
  const cache = join(mine.folder, '.sluice/cache');
  mine.write(checked('p', 'd'));
  for (const spoil of [
    (text: string) => text.replaceAll('data-policy/p', 'data-policy/x'),
    (text: string) => text.slice(0, -9),
    () => '',
  ]) {
    for (const name of readdirSync(cache))
      writeFileSync(join(cache, name), spoil(readFileSync(join(cache, name), 'utf8')));
    expect(await mine.steps()).toEqual(['update data-policy/p']);
    expect(looked.at).toHaveLength(10);
  }
  rmSync(cache, { recursive: true });
  writeFileSync(cache, 'not a folder');
  await mine.publish();
  expect(await mine.steps()).toEqual([]);
});

test('a record that was written behind the summary is read', async () => {
  const { broker, mine } = await inSync();
  const file = statePath(mine.targetAt(), 'sync.json');
  writeFileSync(
    file,
    JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), seenAt: null, synced: [] }),
  );
  mine.write(checked('p', 'd'));
  expect(await mine.steps()).toEqual(['conflict data-policy/p']);
  expect(await broker.list('data-policy')).toHaveLength(4);
});

test('a publish by another Sluice during the list is not taken for drift', async () => {
  const broker = await testSandbox();
  let meanwhile: (() => Promise<unknown>) | undefined;
  const front = await serveHttp(async (asked) => {
    const answer = await sendTo(broker.rest, asked);
    const work = asked.path.includes('behavior-validation') ? meanwhile : undefined;
    if (work) meanwhile = undefined;
    await work?.();
    return answer;
  });
  const mine = await workbench(files, front.url);
  await mine.publish();
  await mine.plan();
  mine.write(checked('p', 'd'));
  meanwhile = mine.publish;
  expect((await prepareIncrementally(mine.targetAt())).plan.steps).toEqual([]);
  expect(meanwhile).toBeUndefined();
});

test('one draft more than a broker takes is an error, though the others are in sync', async () => {
  const broker = await testSandbox();
  const empty = { id: 'schema', type: 'JSON', schemaDefinition: btoa('{}') };
  const drafts = many(5000, (index) => ({ [`schemas/s${index}/schema.json`]: '{}' }));
  for (let index = 0; index < 5000; index += 50)
    await Promise.all(
      Array.from({ length: 50 }, (_, more) => broker.add('schema', { ...empty, id: `s${index + more}` })),
    );
  const mine = await workbench(drafts, broker.rest);
  expect((await prepareIncrementally(mine.targetAt())).plan.problems).toEqual([]);
  mine.write(jsonSchema('one-more', {}));
  expect((await prepareIncrementally(mine.targetAt())).plan.problems).toMatchObject([{ code: 'over-limit' }]);
});

const edits = [
  ...['a', 'c', 'd'].flatMap((id) => [
    jsonSchema(id, { type: 'number' }),
    jsonSchema(id, { type: 'integer' }),
    { [`schemas/${id}`]: null },
    { [`schemas/${id}/versions/1`]: null },
    { [`schemas/${id}/schema.json`]: '{' },
    { [`schemas/0/meta.json`]: { id }, [`schemas/0/schema.json`]: {} },
  ]),
  jsonSchema('e', { $id: 'https://example.com/part', type: 'boolean' }),
  jsonSchema('a', { type: 'null' }, 2),
  { 'schemas/0': null, 'schemas/e': null, 'policies/0.json': null },
  script('pass', `${passThrough}// again\n`),
  script('pass', 'function ('),
  { 'scripts/pass': null },
  ...['a', 'a@1', 'a@2', 'b', 'd', 'missing'].flatMap((schema) => [
    checked('p', schema),
    checked('q', schema, 'p'),
  ]),
  ...[p, q, r, quota].flatMap((path) => [{ [path]: null }, { [path]: '{' }]),
  { 'policies/0.json': checked('p', 'd')[p] },
  behaviorPolicy('p', 'Publish.quota', { minPublishes: 0, maxPublishes: 1 }),
  ...['p', 'q', 's'].flatMap((topic) => [expecting(topic, 'delivered'), expecting(topic, 'dropped')]),
  expecting('t', 'delivered', { encodeWith: 'd' }),
  { tests: null },
];

test.each(['enterprise', 'edge'] as const)(
  'whatever happens on either side, the plan is that of the whole, on %s',
  async (flavor) => {
    const filler = many(worthIndexing, (index) => dataPolicy(`filler-${index}`, `filler/${index}`));
    const start = flavor === 'edge' ? files : { ...files, ...filler };
    const { broker, mine } = await inSync(start, { flavor });
    // Every file is old enough for the index.
    const now = Date.now.bind(Date);
    vi.spyOn(Date, 'now').mockImplementation(() => now() + 5000);
    const mayRefuse = (work: Promise<unknown>) => work.catch(() => undefined);
    const happenings = [
      () => mine.write({ '.sluice/cache/drafts': null }),
      () => mine.write({ '.sluice/brokers': null }),
      () => pull(mine.targetAt(), {}),
      ...['a', 'd'].flatMap((id) => [
        () => mayRefuse(broker.add('schema', schemaBody(id, { type: 'integer' }))),
        () => mayRefuse(broker.remove('schema', id)),
      ]),
      ...['p', 'r'].map((id) => () => mayRefuse(broker.remove('data-policy', id))),
      () => mayRefuse(broker.update('data-policy', checked('p', 'd')[p])),
    ];
    const moves = fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...edits).map((changes) => () => mine.write(changes)) },
      { weight: 2, arbitrary: fc.constantFrom(...happenings) },
      { weight: 1, arbitrary: fc.constant(mine.publish) },
    );
    const episodes = fc.sample(fc.array(moves, { minLength: 2, maxLength: 5 }), 16);
    const sizes: number[] = [];
    for (const episode of episodes) {
      for (const move of episode) {
        await move();
        await mine.plan();
        sizes.push(looked.at.length);
      }
      // Left to itself, the workspace ends up with an error in each draft, and none is left out.
      mine.write({ schemas: null, policies: null, tests: null, ...start });
      await mine.publish();
      await mine.plan();
    }
    expect(sizes.filter((size) => size < 10).length).toBeGreaterThan(sizes.length / 4);
    expect(existsSync(join(mine.folder, '.sluice/cache/drafts'))).toBe(flavor === 'enterprise');
  },
  180_000,
);
