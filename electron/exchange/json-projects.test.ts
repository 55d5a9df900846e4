import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { ImportOptions } from '../../shared/exchange/incoming';
import { missingReferencesOf } from '../../shared/exchange/missing-references';
import { planImport, type OnClash } from '../../shared/exchange/plan-import';
import { mainTextOf } from '../../shared/schema/source';
import { policySetOf } from '../../shared/workspace/policy-set';
import { applyChanges, emptyWorkspace, findDraft } from '../../shared/workspace/workspace';
import { temporaryFolder } from '../../test-support/folders';
import { compileSchema } from '../formats/runtime';
import { checkSources } from '../simulation/check-sources';
import { ignoreDiagnostics } from '../simulation/try-events';
import { readImport } from './read-import';
import { readSchemaFile } from './read-schema-file';

async function imported(
  files: Record<string, unknown>,
  path = '',
  { into = emptyWorkspace, onClash = undefined as OnClash | undefined, options = {} as ImportOptions } = {},
) {
  const reading = await readImport({ paths: [join(temporaryFolder(files), path)] }, options);
  const plan = planImport(into, reading.items, onClash);
  const workspace = applyChanges(into, plan.changes);
  const sourceOf = (id: string) => findDraft(workspace, 'schema', id).source;
  return {
    ...reading,
    workspace,
    ids: plan.outcomes.map(({ id }) => id).sort(),
    problems: await checkSources(workspace),
    unfound: missingReferencesOf(into, plan),
    textOf: (id: string) => mainTextOf(sourceOf(id)),
    /** Which of these payloads the schema accepts. */
    async accepted(id: string, ...payloads: string[]) {
      const schema = await compileSchema(sourceOf(id), policySetOf(workspace).schemas);
      return payloads.filter((payload) => schema.validate(payload, ignoreDiagnostics).length === 0);
    },
  };
}

const only = (value: number) => ({ type: 'integer', const: value });

test.each([
  ['pump.schema', '{"const": 9007199254740993}'],
  ['pump.jsonschema', '{"const": 9007199254740993}'],
  ['pump', '{"type": "integer", "const": 9007199254740993}'],
  [
    'pump.jsonc',
    '// A pump\n{"type": "integer", /* "x", */ "title": "a // b,}", "enum": [9007199254740993,],}',
  ],
  ['pump.json5', "{type: 'integer', title: 'it\\'s \"http://a\"', const: 9007199254740993, // exact\n}"],
  ['pump.YML', 'type: integer\nconst: 9007199254740993'],
  ['pump.schema', '$schema: http://json-schema.org/draft-07/schema#\nconst: 9007199254740993'],
])('%s in a folder is a schema', async (name, text) => {
  const { problems, accepted } = await imported({ [name]: text });
  expect(problems).toEqual([]);
  expect(await accepted('pump', '9007199254740992', '9007199254740993')).toEqual(['9007199254740993']);
});

test.each([
  ['file:unit.json', 'plant/unit.json', only(1)],
  ['../types/unit%20code.yaml', 'types/unit code.yaml', 'const: 1'],
  ['types/unit', 'plant/types/unit.schema.json', only(1)],
  ['types/unit.json', 'types/unit.json', only(1)],
  ['all.json#/unit', 'plant/all.json', { unit: only(1) }],
  ['urn:plant:unit', 'types/u.json', { $id: 'urn:plant:unit', ...only(1) }],
  ['https://example.com/v1/types/unit.json', 'types/unit.json', only(1)],
])('the reference %s reaches %s, from the folder and from the one file', async ($ref, path, content) => {
  const files = {
    'plant/pump.json': { $id: 'https://example.com/v1/plant/pump.json', $ref },
    [path]: content,
    'old/v0/unit.json': only(2),
  };
  for (const named of ['', 'plant/pump.json']) {
    const { ids, problems, skipped, accepted } = await imported(files, named);
    expect([ids.length, problems, skipped]).toEqual([named ? 2 : 3, [], []]);
    expect(await accepted('pump', '1', '2')).toEqual(['1']);
  }
});

test('files of one name get ids from their folders or titles, and each reference its own target', async () => {
  const { ids, problems, accepted, textOf } = await imported({
    'v1/json/state.json': { $ref: 'unit.json' },
    'v1/json/unit.json': { $id: 'https://example.com/unit', ...only(1) },
    'v2/json/state.json': { $ref: 'https://example.com/unit' },
    'v2/json/unit.json': { $id: 'https://example.com/unit', ...only(2) },
    'Pump/schema.json': { $ref: 'file:../3d größe.json' },
    'Valve/schema.json': { $ref: '../Pump/schema.json' },
    '3d größe.json': only(3),
    'x.json': { title: 'Flow rate', type: 'number' },
    'x.yaml': 'title: Level\ntype: number',
  });
  expect(ids.join(' ')).toBe('Flow-rate Level Pump Valve schema-3d-gro-e v1-state v1-unit v2-state v2-unit');
  expect(problems).toEqual([]);
  const answers = ['v1-state', 'v2-state', 'Valve'].map((id) => accepted(id, '1', '2', '3'));
  expect(await Promise.all(answers)).toEqual([['1'], ['2'], ['3']]);
  expect(textOf('Valve')).toContain('../Pump/schema.json');
});

const chain = (value: number) => ({
  'a.json': { $ref: 'b.json', items: { $ref: 'a.json' } },
  'b.json': { $ref: 'c.json', items: { $ref: 'a.json' } },
  'c.json': only(value),
});

test('references follow an id that is given, and ids that are taken', async () => {
  const first = await imported(chain(1), 'a.json', { options: { id: 'top' } });
  expect([first.ids, first.problems]).toEqual([['b', 'c', 'top'], []]);
  const second = await imported(chain(2), 'a.json', {
    into: first.workspace,
    onClash: 'rename',
    options: { id: 'top' },
  });
  expect(second.ids).toEqual(['b-2', 'c-2', 'top-2']);
  expect([await second.accepted('top', '1', '2'), await second.accepted('top-2', '1', '2')]).toEqual([
    ['1'],
    ['2'],
  ]);
});

test('a file that is compared holds the files that it refers to', async () => {
  const source = readSchemaFile(join(temporaryFolder(chain(7)), 'a.json'), {});
  const schema = await compileSchema(source, new Map());
  expect(['7', '8'].map((text) => schema.validate(text, ignoreDiagnostics).length)).toEqual([0, 1]);
});

test.each([
  ['../account.json', 'account.json', { type: 'service_account', key: 'k' }, 'in/s.json'],
  ['../.hidden/s.json', '.hidden/s.json', only(1), 'in/s.json'],
  ['../other.json', 'other.json', only(1), 'in'],
])('the reference %s brings nothing along, and says so', async ($ref, path, content, named) => {
  const { ids, unfound } = await imported({ 'in/s.json': { $ref }, [path]: content }, named);
  expect([ids, unfound]).toEqual([['s'], [expect.stringContaining($ref)]]);
});

test('a schema that names no draft is read as the one whose keywords it has', async () => {
  const { problems, notes, accepted } = await imported(
    { 's.json': { minimum: 1, exclusiveMinimum: true } },
    's.json',
  );
  expect([problems, notes]).toEqual([[], [expect.stringContaining('draft 4')]]);
  expect(await accepted('s', '1', '2')).toEqual(['2']);
});

test('every other file is listed with its reason, and only a broken draft is a failure', async () => {
  const { ids, skipped, failures } = await imported({
    LICENSE: 'Free',
    'README.md': '# Plant',
    'api.yaml': 'openapi: 3.1.0',
    'chart.yaml': 'a: 1\n---\nb: 2',
    'cut.json': '{"$schema": ',
    'sample.json': '{"level": 1}\n{"level": 2}',
    'tool.js': 'stream.transform(x)',
  });
  expect([ids, failures]).toEqual([[], [expect.stringContaining('cut.json as JSON')]]);
  expect(skipped.map(({ name, reason }) => `${name}: ${reason.split(/[:,;]/)[0]}`)).toEqual([
    'LICENSE: not plainly a policy',
    'README.md: not a kind of file that Sluice reads',
    'api.yaml: not plainly a policy',
    'chart.yaml: cannot read it as YAML',
    'sample.json: cannot read it as JSON',
    'tool.js: not plainly a policy',
  ]);
});
