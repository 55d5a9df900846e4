import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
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
import { median, reportFigure, reportTarget } from './report';

/** Planning against a full broker, beside only listing it. On loopback, a list is as quick as it gets. */

const size = 5000;
const rounds = 9;
const home = (process.env.SLUICE_HOME = mkdtempSync(join(tmpdir(), 'sluice-bench-')));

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

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

type Turn = (round: number) => Promise<unknown>;

async function compare(name: string, list: Turn, plan: Turn, before?: Turn): Promise<number> {
  const [lists, plans]: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    await before?.(round);
    lists.push(await timed(() => list(round)));
    plans.push(await timed(() => plan(round)));
  }
  const detail = `${median(plans).toFixed(0)} ms; listing takes ${median(lists).toFixed(0)} ms`;
  reportTarget(name, median(plans) / median(lists), { atMost: 2 }, detail);
  return median(lists);
}

async function expectSteps(target: Target, count: number): Promise<void> {
  const { plan } = await preparePlan(target);
  if (plan.steps.length !== count || plan.problems.length > 0)
    throw new Error(`The plan is wrong: ${JSON.stringify(plan).slice(0, 500)}`);
}

const runNode = async (...args: string[]): Promise<string> =>
  (await promisify(execFile)(process.execPath, args)).stdout;

/** Whole processes, so both start cold, and the plan reads and checks every draft. */
async function measureCommand(name: string, folder: string, steps: number): Promise<void> {
  const { rest } = sandbox.addresses;
  async function list(): Promise<void> {
    const listed = await runNode(join(import.meta.dirname, 'list.child.js'), rest);
    if (Number(listed) !== 2 * size) throw new Error(`The list is wrong: ${listed}`);
  }
  async function plan(): Promise<void> {
    const text = await runNode('dist/node/cli.js', 'plan', '-w', folder, '--broker', rest, '--json');
    if ((JSON.parse(text) as Plan).steps.length !== steps)
      throw new Error(`The plan is wrong: ${text.slice(0, 500)}`);
  }
  await compare(`sluice plan, ${name}`, list, plan);
}

/** Each round edits one more schema, so no plan is the one before. */
async function measure(name: string, drafts: number): Promise<void> {
  const folder = writeFiles(join(home, String(drafts)), { 'sluice.json': { formatVersion: 1, name } });
  for (let index = 0; index < drafts; index++)
    writeFiles(folder, {
      [`schemas/schema-${index}/schema.json`]: schemaOf(index),
      [`policies/policy-${index}.json`]: policyOf(index),
    });
  const runtime = createRuntime();
  const target = { ...targetOf(openWorkspace(folder), runtime, connection), link };
  const first = await timed(() => expectSteps(target, 0));

  const list = await compare(
    `plan after an edit, ${name}`,
    () => link.broker.list(),
    (round) => expectSteps(target, round + 1),
    (round) =>
      target.store.apply([
        { path: `schemas/schema-${round}/schema.json`, text: toJsonText(schemaOf(round, 'Second')) },
      ]),
  );
  await runtime.stop();
  reportFigure(
    `first plan, ${name}, with every check`,
    `${first.toFixed(0)} ms, ${(first / list).toFixed(1)}x`,
  );
  await measureCommand(name, folder, rounds);
}

await measure('100 drafts', 50);
await measure('10,000 drafts', size);
await sandbox.stop();
rmSync(home, { recursive: true });
