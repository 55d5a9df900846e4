import avro from 'avsc';
import { expect, it } from 'vitest';
import type { SchemaDraft } from '../../../shared/workspace/draft';
import { rename } from '../../../shared/workspace/rename';
import { usagesOf } from '../../../shared/workspace/usage';
import { applyChanges, findDraft, type Workspace } from '../../../shared/workspace/workspace';
import { workspaceOf } from '../../../test-support/drafts';
import { sourceOf } from '../../../test-support/sources';
import { definitionOf } from '../../schemas/definition';
import { checkSource, checkSources } from '../../simulation/check-sources';
import { ignoreDiagnostics } from '../../simulation/try-events';
import { compileSchema } from '../runtime';

const withDefault = (type: unknown, text: string) =>
  sourceOf(
    'avro',
    `{"type":"record","name":"R","fields":[{"name":"a","type":${JSON.stringify(type)},"default":${text}}]}`,
  );
const point = { type: 'record', name: 'P', fields: [{ name: 'x', type: ['null', 'long'], default: null }] };

it.each<[unknown, string, string, string[]]>([
  ['long', '0', '0', []],
  ['long', '-9223372036854775807', '"-9223372036854775807"', []],
  [['long', 'null'], '7', '7', []],
  [['null', 'string'], '"dry"', '"dry"', ['union-default']],
  [['string', 'null'], 'null', 'null', ['union-default']],
  ['bytes', '"\\u00ff"', '"/w=="', []],
  ['double', '"NaN"', '"NaN"', []],
  ['double', '1.7976931348623157e308', '1.7976931348623157e+308', []],
  [{ type: 'array', items: point }, '[{}, {"x": 1}]', '[{"x":null},{"x":1}]', []],
])('a %j has the default %s', async (type, text, json, warnings) => {
  const source = withDefault(type, text);
  const problems = await checkSource('schema', source, new Map());
  expect(problems).toMatchObject(
    warnings.map((code) => ({ code, severity: 'warning', path: '/fields/0/default' })),
  );
  const schema = await compileSchema(source, new Map());
  expect(schema.decode(schema.encode('{}', ignoreDiagnostics), ignoreDiagnostics)).toBe(`{"a":${json}}`);
});

it.each([
  ['long', '9223372036854775808'],
  ['int', 'null'],
  [['null', 'int'], '"1"'],
  ['R', '{}'],
])('a %j cannot have the default %s', async (type, text) => {
  expect(await checkSource('schema', withDefault(type, text), new Map())).toMatchObject([
    { severity: 'error', path: '/fields/0/default' },
  ]);
});

const schema = (id: string, definition: unknown) => ({
  [`schemas/${id}/meta.json`]: { id, format: 'avro' },
  [`schemas/${id}/schema.avsc`]: definition,
});
const record = (name: string, ...types: unknown[]) => ({
  type: 'record',
  name,
  fields: types.map((type, at) => ({ name: `f${at}`, type })),
});
const grade = (...symbols: string[]) => ({ type: 'enum', name: 'Grade', symbols });
const messages = async (workspace: Workspace) =>
  (await checkSources(workspace)).map(({ message }) => message);
const draftOf = (workspace: Workspace, id: string) => findDraft(workspace, 'schema', id) as SchemaDraft;

async function published(workspace: Workspace, id: string) {
  const { bytes } = await definitionOf(draftOf(workspace, id).source, workspace);
  return Buffer.from(bytes).toString();
}

const farm = () =>
  workspaceOf(
    schema('silo', record('store.Silo', 'farm.Load', { type: 'map', values: 'farm.Grade' })),
    schema('types', [
      { ...grade('A'), namespace: 'farm' },
      record('farm.Load', 'Grade', ['null', 'store.Silo']),
    ]),
  );

it('publishes a schema with the types of others, each defined once', async () => {
  expect(await messages(farm())).toEqual([]);
  const type = avro.Type.forSchema(JSON.parse(await published(farm(), 'silo')));
  expect(type.isValid({ f0: { f0: 'A', f1: null }, f1: { k: 'A' } })).toBe(true);
});

it('publishes a schema that stands alone as it was typed', async () => {
  const text = '{ "type":"fixed",  "name":"F", "size":2 }';
  expect(await published(workspaceOf(schema('f', text)), 'f')).toBe(text);
});

it('takes a list of types in any order', async () => {
  const workspace = workspaceOf(schema('all', [record('Load', 'Grade'), grade('A')]));
  expect(JSON.parse(await published(workspace, 'all'))).toEqual([record('Load', grade('A')), 'Grade']);
});

it('knows who uses a type, through a rename and until it is gone', async () => {
  const workspace = farm();
  const renamed = applyChanges(workspace, rename(workspace, draftOf(workspace, 'types'), 'base').changes);
  expect(usagesOf(renamed, draftOf(renamed, 'base')).map(({ user, role }) => `${user.id}: ${role}`)).toEqual([
    'silo: type farm.Load',
    'silo: type farm.Grade',
  ]);
  expect(await messages(renamed)).toEqual([]);
  const emptied = applyChanges(renamed, [{ path: 'schemas/base/schema.avsc', text: '"int"' }]);
  expect(await messages(emptied)).toEqual([expect.stringContaining('defines the type farm.Load')]);
});

it('does not choose between two meanings of a name', async () => {
  const workspace = workspaceOf(
    schema('a', grade('A')),
    schema('b', grade('B')),
    schema('c', record('C', 'Grade')),
  );
  expect(await messages(workspace)).toEqual([expect.stringContaining('"a" and "b" define the type Grade')]);
});
