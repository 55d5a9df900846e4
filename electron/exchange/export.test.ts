import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { exportFormats, type ExportRequest } from '../../shared/exchange/export-formats';
import { planImport } from '../../shared/exchange/plan-import';
import { mainTextOf } from '../../shared/schema/source';
import { changesBetween, remove } from '../../shared/workspace/changes';
import {
  applyChanges,
  draftsOf,
  emptyWorkspace,
  findDraft,
  type Workspace,
} from '../../shared/workspace/workspace';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { createRuntime } from '../runtime/runtime';
import { openWorkspace } from '../workspace/store';
import { readImport } from './read-import';
import { writeExport } from './write-export';

const runtime = createRuntime();
afterAll(() => runtime.stop());

const policy = (version: string) => ({
  id: 'p',
  matching: { topicFilter: '$share/#' },
  validation: {
    validators: [
      { type: 'schema', arguments: { strategy: 'ALL_OF', schemas: [{ schemaId: 'gps', version }] } },
    ],
  },
  onSuccess: {
    pipeline: [
      {
        id: 'log',
        functionId: 'System.log',
        arguments: { level: 'INFO', message: '## #if($a) \\${topic} ${clientId} $base64 #[[ é\\' },
      },
      { id: 'run', functionId: 'fn:f:latest', arguments: {} },
    ],
  },
});
const maps = { name: '/plant/t1', labels: { matchExpression: '/plant/.*', resource: 'sensor' } };
const schema = (
  folder: string,
  id: string,
  format: string,
  name: string,
  content: unknown,
  settings = {},
) => ({
  [`schemas/${folder}/meta.json`]: { id, format, ...settings },
  [`schemas/${folder}/${name}`]: content,
});
const files = {
  'policies/p.json': policy('5'),
  'policies/clients/other-name.json': {
    id: 'b',
    matching: { clientIdRegex: '^a$' },
    behavior: { id: 'Mqtt.events' },
    onTransitions: [],
  },
  ...schema('gps/versions/2', 'gps', 'json', 'schema.json', { type: 'object' }),
  ...schema('gps/versions/5', 'gps', 'json', 'schema.json', { maximum: 1 }),
  ...schema('gps', 'gps', 'json', 'schema.json', { type: 'object' }),
  ...schema('GPS-2', 'GPS', 'json', 'schema.json', '{\n  "maximum": 12345678901234567890\n}\n', { maps }),
  ...schema('r', 'r', 'protobuf', 'r.proto', 'syntax = "proto3"; // kept\nmessage R {}\n', {
    messageType: 'R',
    allowUnknownFields: true,
  }),
  ...schema('a', 'a', 'avro', 'schema.avsc', { type: 'record', name: 'A', fields: [] }),
  ...schema('c', 'c', 'csv', 'schema.json', { headerValues: 'id,t', interpretNumericStrings: true }),
  ...schema('x', 'x', 'cbc', 'schema.json', { messageKey: 7, fields: [] }),
  'scripts/f/meta.json': { id: 'f', description: 'Costs $5 #1' },
  'scripts/f/script.js': 'function transform(publish) { return publish; }\n',
  'tests/t.json': { id: 't', steps: [{ event: { topic: 'a', payload: '' } }] },
};

async function importOf(path: string, into = emptyWorkspace) {
  const { items, failures } = await readImport({ paths: [path] });
  expect(failures).toEqual([]);
  return applyChanges(into, planImport(into, items).changes);
}

async function exported(
  request: Pick<ExportRequest, 'format'> & Partial<ExportRequest>,
  content: Record<string, unknown> = files,
) {
  const store = openWorkspace(temporaryWorkspace(content));
  const result = await writeExport(store, runtime, {
    out: join(temporaryFolder(), 'out'),
    sources: true,
    ...request,
  });
  return { ...result, store };
}

const documents = (workspace: Workspace) => draftsOf(workspace, 'policy').map(({ json }) => json.value);

it.each(exportFormats.filter((format) => format !== 'tracing' && format !== 'asyncapi'))(
  '%s imports as the same workspace, file for file, and changes nothing in its own',
  async (format) => {
    const { out, store, notes } = await exported({ format });
    expect(notes).toContainEqual(expect.stringContaining('hidden copy'));
    const original = { ...store.current(), manifest: '' };
    expect(changesBetween(await importOf(out), original)).toEqual([]);
    expect(changesBetween(await importOf(out, original), original)).toEqual([]);
  },
);

it.each(['rest', 'edge-preset', 'module'] as const)(
  '%s holds every version, and pins as a broker will count them',
  async (format) => {
    const { out, notes, store } = await exported({ format, sources: false });
    const workspace = await importOf(out);
    expect(documents(workspace)).toEqual([files['policies/clients/other-name.json'], policy('2')]);
    const history = findDraft(workspace, 'schema', 'gps')?.versions.map(({ source }) =>
      JSON.parse(mainTextOf(source)),
    );
    expect(history).toEqual([{ type: 'object' }, { maximum: 1 }, { type: 'object' }]);
    expect(findDraft(workspace, 'schema', 'r')?.source.settings).toEqual({
      format: 'protobuf',
      messageType: 'R',
      allowUnknownFields: true,
    });
    expect(findDraft(workspace, 'script', 'f')?.files).toEqual(
      findDraft(store.current(), 'script', 'f')?.files,
    );
    expect(notes[0]).toContain('it does not get a, c and x');
  },
);

it.each(['A', 'B'] as const)(
  'MAPS configs of shape %s keep the binding, long numbers and unknown formats',
  async (shape) => {
    const { out, store } = await exported({ format: 'maps', shape, sources: false });
    const workspace = await importOf(out);
    for (const id of ['GPS', 'a', 'c', 'x']) {
      const { settings, files } = findDraft(store.current(), 'schema', id)?.source ?? {};
      expect(findDraft(workspace, 'schema', id)?.source).toMatchObject({ settings, files });
    }
  },
);

it('imports an export that was edited as it is now', async () => {
  const { out } = await exported({ format: 'edge-preset' });
  writeFileSync(out, readFileSync(out, 'utf8').replace('$share/#', 'edited'));
  expect(findDraft(await importOf(out), 'policy', 'p')?.text).toContain('edited');
});

it('takes a deleted draft out of an earlier export, and leaves other files', async () => {
  const out = temporaryFolder({ 'notes.txt': 'mine' });
  const { store } = await exported({ format: 'rest', out });
  await store.apply(draftsOf(store.current(), 'script').flatMap(remove));
  await writeExport(store, runtime, { format: 'rest', out, sources: true });
  expect(
    ['scripts/f.json', 'schemas/r.json', 'notes.txt'].map((path) => existsSync(join(out, path))),
  ).toEqual([false, true, true]);
});

it('writes nothing if a draft is broken, or into a workspace', async () => {
  const out = join(temporaryFolder(), 'out');
  await expect(exported({ format: 'rest', out }, { ...files, 'policies/z.json': '{' })).rejects.toThrow(
    'Cannot export policies/z.json: line 1',
  );
  expect(existsSync(out)).toBe(false);
  await expect(exported({ format: 'rest', out: temporaryWorkspace() })).rejects.toThrow('is a workspace');
});
