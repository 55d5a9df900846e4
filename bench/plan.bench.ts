import { execFile } from 'node:child_process';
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
import { gpsPolicy, gpsSchema } from '../test-support/gps';
import { writeFiles } from '../test-support/write-files';
import { scratchFolder } from './measure';
import { median, reportFigure, reportTarget } from './report';

/** Planning against a full broker, beside only listing it. On loopback, a list is as quick as it gets. */

const size = 5000;
const rounds = 7;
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
  detail: string;
}

/** `before` is not timed. */
async function compare(list: Turn, plan: Turn, before: Turn): Promise<Times> {
  const [lists, plans]: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    await before(round);
    lists.push(await timed(() => list(round)));
    plans.push(await timed(() => plan(round)));
  }
  const detail = `${median(plans).toFixed(0)} ms; listing takes ${median(lists).toFixed(0)} ms`;
  return { ratio: median(plans) / median(lists), detail };
}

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

/** Whole processes, so both start cold. */
function compareCommand(folder: string, steps: number): Promise<Times> {
  async function list(): Promise<void> {
    const listed = await runNode(join(import.meta.dirname, 'list.child.js'), rest);
    if (Number(listed) !== 2 * size) throw new Error(`The list is wrong: ${listed}`);
  }
  async function plan(): Promise<void> {
    const text = await runNode('dist/node/cli.js', 'plan', '-w', folder, '--broker', rest, '--json');
    const found = JSON.parse(text) as Plan;
    if (found.steps.length !== steps || found.warnings.length > 0)
      throw new Error(`The plan is wrong: ${text.slice(0, 500)}`);
  }
  return compare(list, plan, () => undefined);
}

/** In the app, each round edits one more schema. The command then plans all of those edits. */
async function measure(drafts: number): Promise<Times> {
  const name = `${drafts.toLocaleString('en')} drafts`;
  const folder = writeFiles(join(home, String(drafts)), { 'sluice.json': { formatVersion: 1, name } });
  for (let index = 0; index < drafts / 2; index++)
    writeFiles(folder, {
      [`schemas/schema-${index}/schema.json`]: schemaOf(index),
      [`policies/policy-${index}.json`]: policyOf(index),
    });
  const runtime = createRuntime();
  const target = { ...targetOf(openWorkspace(folder), runtime, connection), link };
  await expectSteps(target, 0);
  const inApp = await compare(
    () => link.broker.list(),
    (round) => expectSteps(target, round + 1),
    (round) =>
      target.store.apply([
        { path: `schemas/schema-${round}/schema.json`, text: toJsonText(schemaOf(round, 'Second')) },
      ]),
  );
  await runtime.stop();
  asFigure(`the app, after an edit, ${name}`, inApp);
  const cold = await compareCommand(folder, rounds);
  reportTarget(`sluice plan, ${name}`, cold.ratio, { atMost: 7 }, cold.detail);
  return cold;
}

// The smallest workspace stands for what a plan costs whatever its drafts.
const [few, half, full] = [await measure(100), await measure(size), await measure(2 * size)];
const costOfDraft = (times: Times, drafts: number): number => (times.ratio - few.ratio) / (drafts - 100);
reportTarget(
  'the time for each draft, with 10,000 against 5,000',
  costOfDraft(full, 2 * size) / costOfDraft(half, size),
  { atMost: 1.4 },
  'linear is 1x, and quadratic 2x',
);

await sandbox.stop();
