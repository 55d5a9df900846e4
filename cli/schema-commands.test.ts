import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder, temporaryWorkspace } from '../test-support/folders';
import { sluice } from '../test-support/sluice';

it('infers a schema, imports two versions and compares them', async () => {
  const cwd = temporaryWorkspace({
    'in/samples.JSONL': Buffer.from('\uFEFF{"t": 1.5}\r\n{"t": 2}\r\n', 'utf16le'),
    'in/whole.json': { properties: { t: { type: 'integer' } } },
  });
  const run = (...args: string[]) => sluice(args, { cwd });
  expect((await run('schema', 'infer', 'in/samples.JSONL')).json).toMatchObject({
    properties: { t: { type: 'number' } },
  });

  const loose = join(temporaryFolder({ 'gps.json': { type: 'object' } }), 'gps.json');
  expect((await run('import', loose)).stdout).toBe('schema gps: added\n');
  expect((await run('import', 'in/whole.json', '--id', 'gps', '--json')).json.imported).toMatchObject([
    { action: 'versioned', version: 2 },
  ]);

  const breaking = await run('schema', 'diff', 'gps@1', 'gps@2', '--json');
  expect(breaking).toMatchObject({
    status: 1,
    json: { backward: { verdict: 'breaking', example: { t: expect.anything() } } },
  });
  expect(await run('schema', 'diff', loose, 'gps@1')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('backward: compatible'),
  });
  expect(await run('schema', 'diff', 'gps@3', 'gps')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no version 3. It has 1 and 2.'),
  });
});

it('exports a module, and asks what to do where its policy clashes', async () => {
  const policy = (topicFilter: string) => ({ 'policies/p.json': { id: 'p', matching: { topicFilter } } });
  const [from, into] = [temporaryWorkspace(policy('new')), temporaryWorkspace(policy('old'))];
  const { json } = await sluice([
    'export',
    '-w',
    from,
    '--format',
    'module',
    '--out',
    temporaryFolder(),
    '--json',
  ]);
  expect(json.out).toMatch(/test-1\.0\.0\.module$/);
  expect(await sluice(['import', json.out, '-w', into])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--on-clash'),
  });
  await sluice(['import', json.out, '-w', into, '--on-clash', 'replace']);
  expect(readFileSync(join(into, 'policies/p.json'), 'utf8')).toContain('"new"');
});

it('runs the libraries of every format from the bundle', async () => {
  const schemas = { avro: '"int"', cbor: '{}', messagepack: '{}', csv: '{"headerValues": "a"}', xml: '{}' };
  const files = Object.entries(schemas).flatMap(([format, text]) => [
    [`schemas/${format}/meta.json`, { format }],
    [`schemas/${format}/schema.json`, text],
  ]);
  const { json } = await sluice(['check', '--json', '-w', temporaryWorkspace(Object.fromEntries(files))]);
  expect(json.problems).toEqual([]);
});
