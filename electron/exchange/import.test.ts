import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import fc from 'fast-check';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { ImportOptions } from '../../shared/exchange/incoming';
import { planImport, type OnClash } from '../../shared/exchange/plan-import';
import { Failure } from '../../shared/failure';
import { applyChanges, emptyWorkspace, findDraft, textOfFile } from '../../shared/workspace/workspace';
import { temporaryFolder } from '../../test-support/folders';
import { readImport } from './read-import';

/** Imports the first of the files, or with `path` whatever that names. */
async function imported(
  files: Record<string, unknown>,
  {
    into = emptyWorkspace,
    path = Object.keys(files)[0] ?? '',
    onClash = undefined as OnClash | undefined,
    options = {} as ImportOptions,
  } = {},
) {
  const reading = await readImport({ paths: [join(temporaryFolder(files), path)] }, options);
  const { outcomes, changes } = planImport(into, reading.items, onClash);
  const workspace = applyChanges(into, changes);
  const json = (file: string) => JSON.parse(textOfFile(workspace, file) ?? 'null');
  return {
    ...reading,
    workspace,
    json,
    changes,
    did: outcomes.map(({ action, kind, id }) => `${action} ${kind} ${id}`),
  };
}

const base64 = (text: string) => Buffer.from(text).toString('base64');
const zip = (files: Record<string, unknown>) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
      ]),
    ),
  );
const policy = (topicFilter = '#', version = 'latest') => ({
  id: 'p',
  matching: { topicFilter },
  validation: {
    validators: [
      { type: 'schema', arguments: { strategy: 'ALL_OF', schemas: [{ schemaId: 's', version }] } },
    ],
  },
});
const body = (schema: object, rest = {}) => ({
  id: 's',
  type: 'JSON',
  schemaDefinition: base64(JSON.stringify(schema)),
  ...rest,
});
const script = 'function transform(publish) { return publish; } // 21 °C, 3 €\n';
const avro = { type: 'record', name: 'R', fields: [] };
const descriptor = 'CiUKB3IucHJvdG8iEgoBUhINCgVkZXB0aBgDIAEoAmIGcHJvdG8z';

it.each<[string, unknown, string[], string?]>([
  ['any.json', policy(), ['policy p']],
  ['gps.v2.json', {}, ['schema gps.v2'], 'json'],
  ['r.proto', 'syntax = "proto3"; message R {}', ['schema r'], 'protobuf'],
  ['r.desc', Buffer.from(descriptor, 'base64'), ['schema r'], 'protobuf'],
  ['r.avsc', avro, ['schema r'], 'avro'],
  ['f.js', script, ['script f']],
  ['body.json', body({}), ['schema s'], 'json'],
  [
    'list.json',
    { items: [{ id: 'f', functionType: 'TRANSFORMATION', source: base64(script) }] },
    ['script f'],
  ],
  [
    'preset.json',
    { scripts: [], schemas: [body({})], dataPolicies: [policy()], behaviorPolicies: [] },
    ['schema s', 'policy p'],
  ],
  ['a.json', { schema: { format: 'CSV', uuid: 'm', header: 'id,t' } }, ['schema m'], 'csv'],
  ['b.json', { format: 'avro', labels: { uniqueId: 'm' }, schema: avro }, ['schema m'], 'avro'],
  [
    'post.json',
    {
      context: '/t',
      schema: JSON.stringify({ format: 'cbc', labels: { uniqueId: 'm' }, schema: { messageKey: 7 } }),
    },
    ['schema m'],
    'cbc',
  ],
])('knows what %s is', async (name, content, drafts, format) => {
  const { did, workspace } = await imported({ [name]: content });
  expect(did).toEqual(drafts.map((draft) => `added ${draft}`));
  if (format) expect([...workspace.drafts.values()][0]).toMatchObject({ source: { settings: { format } } });
});

it('brings along the files that a .proto imports, and makes no schema of those', async () => {
  const files = {
    'main.proto': 'import "common/u.proto"; message M {}',
    'common/u.proto': 'message U {}',
    'payload.json': { t: 1 },
    'bad.json': '{',
  };
  const { did, workspace, skipped, failures } = await imported(files, { path: '' });
  expect(did).toEqual(['added schema main']);
  expect(Object.keys(findDraft(workspace, 'schema', 'main')?.source.files ?? {})).toEqual([
    'main.proto',
    'common/u.proto',
  ]);
  expect([skipped.map(({ name }) => name), failures]).toEqual([
    ['payload.json', 'common/u.proto'],
    [expect.stringContaining('bad.json as JSON: line 1')],
  ]);
});

describe('an id that is taken', () => {
  const first = () => imported({ 'all.json': [body({ type: 'string' }), policy('a')] });
  const again = async (content: unknown, onClash?: OnClash) =>
    imported({ 'all.json': content }, { into: (await first()).workspace, onClash });

  it('changes nothing for the same content', async () => {
    expect(await again([body({ type: 'string' }), policy('a')])).toMatchObject({
      did: ['unchanged schema s', 'unchanged policy p'],
      changes: [],
    });
  });

  it('stops the whole import for a policy', async () => {
    expect(await again([body({}), policy('b')])).toMatchObject({
      did: ['versioned schema s', 'clash policy p'],
      changes: [],
    });
  });

  it("keeps a schema's content as a version, and moves the pins that came with the new one", async () => {
    const { json } = await again([body({}, { version: 1 }), policy('b', '1')], 'replace');
    expect([json('schemas/s/versions/1/schema.json'), json('schemas/s/schema.json')]).toEqual([
      { type: 'string' },
      {},
    ]);
    expect(json('policies/p.json')).toEqual(policy('b', '2'));
  });

  it('can keep both, with the copy of the policy using the copy of the schema', async () => {
    const { json } = await again([body({}), policy('a')], 'rename');
    expect(json('policies/p.json')).toEqual(policy('a'));
    expect(json('policies/p-2.json').validation.validators[0].arguments.schemas[0].schemaId).toBe('s-2');
  });
});

describe('a file as people save it', () => {
  const saves: Record<string, (text: string) => Uint8Array> = {
    'with a BOM': (text) => Buffer.from(`\uFEFF${text}`),
    'in UTF-16 LE': (text) => iconv.encode(text, 'utf16le', { addBOM: true }),
    'in UTF-16 BE without a BOM': (text) => iconv.encode(text, 'utf16be'),
    'in Windows-1252 with CRLF': (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'windows-1252'),
  };
  const files = {
    'p.json': JSON.stringify(policy('°C/€'), null, 2),
    's.json': '{\n"type": "number", "title": "°C, €"\n}\n',
    'r.proto': 'syntax = "proto3"; // °C\nmessage R {}\n',
    'a.avsc': JSON.stringify({ ...avro, doc: '€' }, null, 2),
    'f.js': script,
  };
  it.each(Object.entries(saves))('%s and an upper-case extension reads like a clean one', async (_, save) => {
    const saved = Object.entries(files).map(([name, text]) => [
      name.replace(/\..*/, (extension) => extension.toUpperCase()),
      save(text),
    ]);
    const clean = await imported(files, { path: '' });
    expect(clean.did).toHaveLength(5);
    expect((await imported(Object.fromEntries(saved), { path: '' })).changes).toEqual(clean.changes);
  });

  it('says when it had to guess the code page', async () => {
    const { notes } = await imported({ 'f.js': iconv.encode(script, 'windows-1252') });
    expect(notes).toEqual([expect.stringContaining('read as Windows-1252')]);
  });

  it.each([
    ['{\n/* a\nnote */ "a" 1}', 'line 3, column 13: a colon is missing'],
    ['{\n"type": "object",,\n}', 'line 2, column 18'],
  ])('names the line of %j', (text, message) =>
    expect(imported({ 's.json': text })).rejects.toThrow(message),
  );
});

describe('a module', () => {
  const included = { $id: 'x', $ref: '#/$defs/a', title: '${filter} $text #if ## \\ é' };
  const module = (template: string) => ({
    'hello.module': zip({
      'hello/index.json': {
        name: 'hello',
        resources: { files: [{ path: 'schema.json.vm' }, { path: 'policy.json.vm' }] },
      },
      'hello/variables.json': {
        required: ['filter'],
        properties: { filter: { type: 'string' }, drop: { type: 'boolean', default: true } },
      },
      'hello/schema.json.vm':
        '#set($text = "#include(\'s.json\')")\n{"id": "${instanceId}-s", "type": "JSON", "schemaDefinition": "$base64.encode($text)"}',
      'hello/s.json': included,
      'hello/policy.json.vm': template,
    }),
  });
  const usual =
    module(`{"id": "p-\${instanceId}", "matching": {"topicFilter": "\${filter}"}, "note": "\${clientId}"
    #if( \${drop} == "true" ), "onFailure": {} #end }`);

  it('is filled in from the given values and the defaults', async () => {
    const { json } = await imported(usual, { options: { variables: { filter: 'a/"b"/#' } } });
    expect(json('policies/p.json')).toEqual({
      id: 'p',
      matching: { topicFilter: 'a/"b"/#' },
      note: '${clientId}',
      onFailure: {},
    });
    expect(json('schemas/s/schema.json')).toEqual(included);
  });

  it('says which value is missing or wrong', async () => {
    expect(await imported(usual)).toMatchObject({ missing: ['filter'], items: [] });
    await expect(imported(usual, { options: { variables: { drop: 'maybe' } } })).rejects.toThrow(
      'drop is "maybe", but must be true or false',
    );
  });

  it.each([
    ['#include("../outside.json")', 'outside the module'],
    ['#parse("policy.json.vm")', 'more than 10 levels'],
    ['$filter.getClass()', 'does not offer'],
  ])('refuses the template %s', (template, message) =>
    expect(imported(module(template), { options: { variables: { filter: 'a' } } })).rejects.toThrow(message),
  );
});

it.each<[string, () => unknown, string]>([
  ['large.json', () => Buffer.alloc(17 * 2 ** 20, ' '), 'larger than the limit of 16 MB'],
  ['deep.json', () => '['.repeat(100_000), 'nested more than 256 levels'],
  [
    'unpacks-large.module',
    () => zip({ 'a.json': ' '.repeat(17 * 2 ** 20) }),
    'larger than the limit of 16 MB',
  ],
  [
    'many.module',
    () =>
      zipSync(Object.fromEntries(Array.from({ length: 20_001 }, (_, at) => [at, new Uint8Array()])), {
        level: 0,
      }),
    'limit of 20,000 files',
  ],
  ['leaves.module', () => zip({ '../a.json': {} }), 'outside the archive'],
  ['cut.module', () => zip({ 'a.json': {} }).subarray(0, 40), 'not a whole ZIP archive'],
  ['leaves.proto', () => 'import "../other.proto";', 'outside its folder'],
  ['text.desc', () => 'syntax = "proto3";', 'not a Protobuf descriptor set'],
  ['body.json', () => body({}, { schemaDefinition: '{}' }), 'it is not base64'],
])('refuses %s', (name, content, message) =>
  expect(imported({ [name]: content() })).rejects.toThrow(message),
);

it.skipIf(process.platform === 'win32')('follows no link out of a folder', async () => {
  const folder = temporaryFolder({ 'outside.json': policy(), 'in/s.json': { type: 'object' } });
  symlinkSync(join(folder, 'outside.json'), join(folder, 'in/link.json'));
  expect(await readImport({ paths: [join(folder, 'in')] })).toMatchObject({
    items: [{ id: 's' }],
    failures: [expect.stringContaining('is a link')],
  });
});

it('answers any JSON with drafts or a clear failure', () => {
  const keys = fc.constantFrom(
    ...'id type schemaDefinition source functionType matching items schemas format schema labels uuid uniqueId arguments version descriptor createdAt __proto__'.split(
      ' ',
    ),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 1, true, '', 'JSON', 'PROTOBUF', 'avro', 'e30=', '{}', '__proto__'),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(keys, tie('value')),
    ),
  }));
  return fc.assert(
    fc.asyncProperty(fc.dictionary(keys, value), async (json) => {
      const files = [{ path: 'x.json', bytes: Buffer.from(JSON.stringify(json)) }];
      await readImport({ files })
        .then(({ items }) => applyChanges(emptyWorkspace, planImport(emptyWorkspace, items).changes))
        .catch((error) => expect(error).toBeInstanceOf(Failure));
    }),
    { numRuns: 2000 },
  );
});
