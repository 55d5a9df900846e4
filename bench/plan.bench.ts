import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { openLink } from '../electron/brokers/link';
import { resolveBroker } from '../electron/brokers/resolve';
import { preparePlan } from '../electron/publish/prepare';
import { targetOf, type Target } from '../electron/publish/target';
import { createRuntime } from '../electron/runtime/runtime';
import { startSandbox } from '../electron/sandbox/sandbox';
import { openWorkspace } from '../electron/workspace/store';
import { toJsonText } from '../shared/json/value';
import type { Plan } from '../shared/publish/step';
import { badPosition, gpsPolicy, gpsSchema } from '../test-support/gps';
import { writeFiles } from '../test-support/write-files';
import { scratchFolder } from './measure';
import { median, reportFigure, reportTarget } from './report';

/** Planning against a full broker, beside only listing it. On loopback, a list is as quick as it gets. */

const size = 5000;
const rounds = 15;
const home = (process.env.SLUICE_HOME = scratchFolder());

const schemaOf = (index: number, title = 'First'): object => ({ ...gpsSchema, title: `${title} ${index}` });
const policyOf = (index: number): object =>
  gpsPolicy({ id: `policy-${index}`, topicFilter: `sites/${index}/+/gps`, schemaId: `schema-${index}` });

const sandbox = await startSandbox({ mqttPort: 0, restPort: 0, flavor: 'enterprise' }, () => undefined);
const connection = resolveBroker(sandbox.addresses.rest);
const link = await openLink(connection, { via: 'command line', onAuditFailure: console.error });
for (let index = 0; index < size; index++) {
  const [id, schemaDefinition] = [`schema-${index}`, btoa(toJsonText(schemaOf(index)))];
  await link.broker.create({ kind: 'schema', id }, { id, type: 'JSON', schemaDefinition });
  await link.broker.create({ kind: 'data-policy', id: `policy-${index}` }, { ...policyOf(index) });
}

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

type Turn = (round: number) => unknown;

interface Times {
  ratio: number;
  list: number;
  detail: string;
}

/** `before` is not timed. */
async function compare(list: Turn, plan: Turn, before: Turn, turns = rounds): Promise<Times> {
  const [lists, plans]: [number[], number[]] = [[], []];
  for (let round = 0; round < turns; round++) {
    await before(round);
    lists.push(await timed(() => list(round)));
    plans.push(await timed(() => plan(round)));
  }
  const detail = `${median(plans).toFixed(0)} ms; listing takes ${median(lists).toFixed(0)} ms`;
  return { ratio: median(plans) / median(lists), list: median(lists), detail };
}

const asTarget = (name: string, { ratio, detail }: Times): void =>
  reportTarget(name, ratio, { atMost: 2 }, detail);
const asFigure = (name: string, { ratio, detail }: Times): void =>
  reportFigure(name, `${ratio.toFixed(2)}x (${detail})`);

async function expectSteps(target: Target, count: number): Promise<void> {
  const { plan } = await preparePlan(target);
  if (plan.steps.length !== count || plan.problems.length > 0)
    throw new Error(`The plan is wrong: ${JSON.stringify(plan).slice(0, 500)}`);
}

const runNode = async (...args: string[]): Promise<string> =>
  (await promisify(execFile)(process.execPath, args)).stdout;

const { rest } = sandbox.addresses;
const sluice = (folder: string, ...args: string[]): Promise<string> =>
  runNode('dist/node/cli.js', ...args, '-w', folder, '--broker', rest, '--json');

/** Whole processes, so both start cold. */
function compareCommand(folder: string, steps: number, before: Turn, turns?: number): Promise<Times> {
  async function list(): Promise<void> {
    const listed = await runNode(join(import.meta.dirname, 'list.child.js'), rest);
    if (Number(listed) !== 2 * size) throw new Error(`The list is wrong: ${listed}`);
  }
  async function plan(): Promise<void> {
    const text = await sluice(folder, 'plan');
    const found = JSON.parse(text) as Plan;
    if (found.steps.length !== steps || found.warnings.length > 0)
      throw new Error(`The plan is wrong: ${text.slice(0, 500)}`);
  }
  return compare(list, plan, before, turns);
}

let edits = 0;

/** No plan is the one before. */
const edit = (folder: string, index: number): string =>
  writeFiles(folder, { [`schemas/schema-${index}/schema.json`]: schemaOf(index, `Edit ${++edits} of`) });

/** In the app, each round edits one more schema. On the command line, it edits one of those again. */
async function measure(name: string, drafts: number): Promise<string> {
  const folder = writeFiles(join(home, String(drafts)), { 'sluice.json': { formatVersion: 1, name } });
  for (let index = 0; index < drafts; index++)
    writeFiles(folder, {
      [`schemas/schema-${index}/schema.json`]: schemaOf(index),
      [`policies/policy-${index}.json`]: policyOf(index),
    });
  const runtime = createRuntime();
  const target = { ...targetOf(openWorkspace(folder), runtime, connection), link };
  const first = await timed(() => expectSteps(target, 0));
  const inApp = await compare(
    () => link.broker.list(),
    (round) => expectSteps(target, round + 1),
    (round) =>
      target.store.apply([
        { path: `schemas/schema-${round}/schema.json`, text: toJsonText(schemaOf(round, 'Second')) },
      ]),
  );
  await runtime.stop();
  asTarget(`plan after an edit, ${name}`, inApp);
  reportFigure(`first plan, ${name}`, `${(first / inApp.list).toFixed(2)}x (${first.toFixed(0)} ms)`);

  const forget = (): void => rmSync(join(folder, '.sluice/cache'), { recursive: true, force: true });
  asTarget(`sluice plan with no cache, ${name}`, await compareCommand(folder, rounds, forget, 5));
  asTarget(
    `sluice plan after an edit, ${name}`,
    await compareCommand(folder, rounds, (round) => edit(folder, round)),
  );
  return folder;
}

await measure('100 drafts', 50);
const folder = await measure('10,000 drafts', size);

async function publishAndEdit(round: number): Promise<void> {
  await sluice(folder, 'publish', '--yes');
  edit(folder, round);
}
asTarget(
  'sluice plan after a publish and an edit, 10,000 drafts',
  await compareCommand(folder, 1, publishAndEdit),
);

// As publishing leaves them, each schema also has a meta.json and a frozen version.
for (let index = rounds; index < size; index++) {
  const meta = { id: `schema-${index}` };
  writeFiles(join(folder, `schemas/schema-${index}`), {
    'meta.json': meta,
    'versions/1/meta.json': meta,
    'versions/1/schema.json': schemaOf(index),
  });
}
for (let index = 0; index < 20; index++) {
  const step = {
    event: { topic: `sites/${100 * index}/7/gps`, payload: badPosition },
    expect: { outcome: 'dropped' },
  };
  writeFiles(folder, { [`tests/test-${index}.json`]: { steps: [step] } });
}
asFigure(
  'sluice plan after an edit, 10,000 drafts with 5,000 frozen versions and 20 tests',
  await compareCommand(folder, 1, () => edit(folder, rounds - 1)),
);

await sandbox.stop();
