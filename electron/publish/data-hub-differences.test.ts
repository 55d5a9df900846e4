import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { collections, edgePaths } from '../../shared/dialects/data-hub/routes';
import { dataPolicy, deserialize, jsonSchema, script, serialize, step } from '../../test-support/drafts';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { sendTo } from '../../test-support/http';
import { publisher } from '../../test-support/publisher';
import { passThrough, scriptBody, testSandbox } from '../../test-support/sandbox';
import { serveHttp } from '../../test-support/serve-http';
import { sluice } from '../../test-support/sluice';

const onBranch = [{ branchId: 'side', pipeline: [serialize()] }];
const branching = {
  ...jsonSchema('any', {}),
  ...script('split', passThrough),
  ...dataPolicy('p', 't', { valid: [deserialize(), step('fn:split:latest', {}, { onBranch }), serialize()] }),
};

/** The sandbox, with other items in the lists at these paths. */
async function answering(flavor: 'edge' | 'enterprise', lists: Record<string, object[]>) {
  const { rest } = await testSandbox({ flavor });
  const { url } = await serveHttp((asked) => {
    const items = lists[asked.path.split('?')[0]];
    return items ? { status: 200, body: { items } } : sendTo(rest, asked);
  });
  const [folder, home] = [temporaryWorkspace(), temporaryFolder()];
  const run = (...args: string[]) => sluice([...args, '-w', folder, '--broker', url], { home });
  return { url, folder, home, run };
}

test('Edge drops branches: the plan warns, the publish tells, and later plans go on telling', async () => {
  const mine = await publisher(branching, (await testSandbox({ flavor: 'edge' })).rest);
  expect((await mine.plan()).steps.at(-1)?.warnings).toEqual([expect.stringContaining('no onBranch')]);
  const told =
    'The broker stored the data policy "p" differently: it dropped /onSuccess/pipeline/1/onBranch.';
  expect(await mine.publish()).toMatchObject({ status: 'done', remains: [told] });
  expect(await mine.plan()).toMatchObject({ steps: [], warnings: [told] });
  expect(await mine.pull()).toEqual([]);
});

test('a function that the licence does not cover is named in the plan and the connection test', async () => {
  const functions = [{ functionId: 'Serdes.serialize', metadata: { inLicenseAllowed: false } }];
  const { url, home } = await answering('edge', { [edgePaths.functions]: functions });
  const { steps } = await (await publisher(branching, url)).plan();
  expect(steps.at(-1)?.warnings).toContainEqual(expect.stringContaining('does not cover Serdes.serialize'));
  const { stdout } = await sluice(['connection', 'test', url], { home });
  expect(stdout).toContain('licence does not cover Serdes.serialize');
});

test('every command says so when Edge has no licence for Data Hub', async () => {
  const { url, home, run } = await answering('edge', {
    [edgePaths.capabilities]: [{ id: 'mqtt-persistence' }],
  });
  const all = [
    run('plan'),
    run('publish', '--yes'),
    run('pull'),
    sluice(['connection', 'test', url], { home }),
  ];
  for (const { status, stdout, stderr } of await Promise.all(all))
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('Data Hub is not licensed')]);
});

const noting = (note: string) => `// ${note}\n${passThrough}`;
const stored = (id: string, bytes: Buffer) => ({
  ...scriptBody(id),
  source: bytes.toString('base64'),
  version: 1,
});

test('text in Windows-1252 or UTF-16 is pulled with a warning, and is then in sync', async () => {
  const text = noting('Größe in °C, 5 €');
  const { run, folder } = await answering('enterprise', {
    [collections.script.path]: ['windows-1252', 'utf16le', 'utf16be'].map((encoding) =>
      stored(encoding, iconv.encode(text, encoding, { addBOM: true })),
    ),
  });
  const { status, stderr, json } = await run('pull', '--json');
  expect([status, json.skipped, stderr]).toEqual([0, 0, expect.stringContaining('read as Windows-1252')]);
  expect(json.pulled.map(({ file }) => readFileSync(join(folder, file, 'script.js'), 'utf8'))).toEqual([
    text,
    text,
    text,
  ]);
  expect((await run('plan', '--json')).json).toMatchObject({ steps: [], warnings: [] });
});

test('a pull that skips something takes the rest, and exits with 1', async () => {
  const { run } = await answering('enterprise', {
    [collections.script.path]: [
      stored('cyrillic', iconv.encode(noting('температура'), 'windows-1251')),
      stored('plain', Buffer.from(passThrough)),
    ],
    [collections['data-policy'].path]: Object.values(dataPolicy('p', 't', { schema: 'withheld' })),
  });
  const { status, json } = await run('pull', '--json');
  expect([status, json.skipped]).toEqual([1, 2]);
  expect(json.pulled).toMatchObject([
    { id: 'cyrillic', outcome: 'kept', skipped: true, reason: expect.stringContaining('not UTF-8') },
    { id: 'plain', outcome: 'added' },
    { id: 'withheld', skipped: true },
    { id: 'p', outcome: 'added' },
  ]);
});

test("an edited draft counts as skipped only if the broker's side changed too", async () => {
  const broker = await testSandbox();
  const mine = await publisher(script('s', passThrough), broker.rest);
  await mine.publish();
  await mine.write(script('s', noting('mine')));
  expect((await mine.pull()).map(({ outcome, skipped }) => [outcome, skipped])).toEqual([
    ['kept', undefined],
  ]);
  await broker.add('script', scriptBody('s', noting('theirs')));
  expect(await mine.pull()).toMatchObject([{ outcome: 'kept', skipped: true, isChoice: true }]);
});
