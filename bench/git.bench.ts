import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { openLink } from '../electron/brokers/link';
import { resolveBroker } from '../electron/brokers/resolve';
import { startSandbox } from '../electron/sandbox/sandbox';
import type { JsonObject } from '../shared/json/value';
import type { Plan } from '../shared/publish/step';
import { commitMany, git } from '../test-support/git';
import { gpsPolicy, gpsSchema } from '../test-support/gps';
import { scratchFolder } from './measure';
import { median, reportFigure, reportTarget } from './report';

/** `sluice plan` in a fresh clone with a long history, beside the same drafts with a short one. */

const [drafts, short, long, rounds] = [100, 10, 10_000, 5];
process.env.SLUICE_HOME = scratchFolder();

const policyOf = (index: number, edit: number | string): JsonObject =>
  gpsPolicy({ id: `policy-${index}`, topicFilter: `sites/${index}/${edit}` });
const fileOf = (index: number, edit: number | string): Record<string, unknown> => ({
  [`policies/policy-${index}.json`]: policyOf(index, edit),
});
const everyPolicy = (edit: string): Record<string, unknown> =>
  Object.fromEntries(
    Array.from({ length: drafts }, (_, index) => Object.entries(fileOf(index, edit))).flat(),
  );

/** The broker holds the last commit but one. */
function repositoryOf(commits: number): string {
  const folder = scratchFolder();
  git(folder, 'init');
  commitMany(folder, [
    { 'sluice.json': { formatVersion: 1, name: 'Bench' }, 'schemas/gps/schema.json': gpsSchema },
    ...Array.from({ length: commits - 3 }, (_, at) => fileOf(at % drafts, at)),
    everyPolicy('published'),
    { ...fileOf(0, 'next'), ...fileOf(1, 'next'), ...fileOf(2, 'next') },
  ]);
  git(folder, 'repack', '-adf');
  return folder;
}

const folders = [repositoryOf(short), repositoryOf(long)];
const sandbox = await startSandbox({ mqttPort: 0, restPort: 0, flavor: 'enterprise' }, () => undefined);
const { rest } = sandbox.addresses;
const { broker } = await openLink(resolveBroker(rest), {
  via: 'command line',
  onAuditFailure: console.error,
});
const schemaDefinition = btoa(`${JSON.stringify(gpsSchema, null, 2)}\n`);
await broker.create({ kind: 'schema', id: 'gps' }, { id: 'gps', type: 'JSON', schemaDefinition });
const put = (index: number, edit: string): Promise<unknown> =>
  broker.create({ kind: 'data-policy', id: `policy-${index}` }, policyOf(index, edit));
for (let index = 0; index < drafts; index++) await put(index, 'published');

async function timePlan(folder: string, actions: string): Promise<number> {
  rmSync(join(folder, '.sluice'), { recursive: true, force: true });
  const start = performance.now();
  const args = ['dist/node/cli.js', 'plan', '-w', folder, '--broker', rest, '--json'];
  const { steps } = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout) as Plan;
  const found = steps.map(({ action, conflict }) => conflict?.cause ?? action).join();
  if (found !== actions) throw new Error(`The plan is wrong: ${found}`);
  return performance.now() - start;
}

async function compare(actions: string): Promise<{ ratio: number; detail: string }> {
  const times: number[][] = folders.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, folder] of folders.entries()) times[at]?.push(await timePlan(folder, actions));
  const [few = NaN, many = NaN] = times.map(median);
  return { ratio: many / few, detail: `${many.toFixed(0)} ms against ${few.toFixed(0)} ms` };
}

const edits = await compare('replace,replace,replace');
reportTarget('three edits, 10,000 commits against 10', edits.ratio, { atMost: 1.25 }, edits.detail);

// Only the whole history can show that no commit had something.
await broker.remove({ kind: 'data-policy', id: 'policy-3' });
await put(3, 'hotfix');
const hotfix = await compare('replace,replace,replace,hotfix');
reportFigure('with a hotfix', `${hotfix.ratio.toFixed(2)}x (${hotfix.detail})`);
await broker.remove({ kind: 'data-policy', id: 'policy-3' });
await put(3, 'published');
await put(drafts, 'foreign');
const foreign = await compare('replace,replace,replace');
reportFigure('with a policy that never had a draft', `${foreign.ratio.toFixed(2)}x (${foreign.detail})`);

await sandbox.stop();
