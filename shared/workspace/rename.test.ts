import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkWorkspace } from '../check/workspace';
import { toPointer } from '../json/pointer';
import { toJsonText } from '../json/value';
import { bundleSchema } from '../schema/bundle';
import { changesBetween } from './changes';
import { policySetOf } from './policy-set';
import { templates } from './policy-templates';
import { duplicate, unparsedReferrers, rename } from './rename';
import { usagesOf } from './usage';
import { applyChanges, findDraft, readWorkspace, textOfFile } from './workspace';

const transform = templates.find(({ id }) => id === 'transform');
const files = {
  'policies/check.json': {
    id: 'check',
    note: 'gps',
    ...transform.body({ matching: 'gps', schemaId: 'gps', scriptId: 'gps' }),
  },
  'schemas/gps/meta.json': { id: 'gps' },
  'schemas/gps/schema.json': { $id: 'https://example.com/position', $defs: { n: { type: 'number' } } },
  'schemas/gps/versions/1/meta.json': { id: 'gps' },
  'schemas/gps/versions/1/schema.json': { type: 'object' },
  'schemas/trip/meta.json': { id: 'trip' },
  'schemas/trip/schema.json': {
    anyOf: ['gps#/$defs/n', 'gps@1', '../gps/schema.json', 'https://example.com/position'].map(($ref) => ({
      $ref,
    })),
  },
  'schemas/trip/versions/1/meta.json': { id: 'trip' },
  'schemas/trip/versions/1/schema.json': { $ref: 'gps' },
  'scripts/gps/meta.json': { id: 'gps' },
  'tests/passes.json': {
    id: 'passes',
    steps: [
      { event: { topic: 'gps', payload: '{}', encodeWith: 'gps' }, expect: { policies: [{ id: 'check' }] } },
    ],
  },
};
const workspace = readWorkspace({
  ...Object.fromEntries(Object.entries(files).map(([path, value]) => [path, toJsonText(value)])),
  'scripts/gps/script.js': 'function transform(publish) { return publish; }',
});
const renamed = (kind, id, to, from = workspace) =>
  applyChanges(from, rename(from, findDraft(from, kind, id), to).changes);
const json = (from, path) => JSON.parse(textOfFile(from, path));
const usedAt = (kind, id, from = workspace) =>
  usagesOf(from, findDraft(from, kind, id)).map(({ file, path }) => file + toPointer(path));

test('used by names every place, and tells a schema from a script of the same id', () => {
  expect(usedAt('schema', 'gps')).toEqual([
    'policies/check.json/validation/validators/0/arguments/schemas/0/schemaId',
    'policies/check.json/onSuccess/pipeline/0/arguments/schemaId',
    'policies/check.json/onSuccess/pipeline/2/arguments/schemaId',
    ...[0, 1, 2, 3].map((index) => `schemas/trip/schema.json/anyOf/${index}/$ref`),
    'schemas/trip/versions/1/schema.json/$ref',
    'tests/passes.json/steps/0/event/encodeWith',
  ]);
  expect(usedAt('script', 'gps')).toEqual(['policies/check.json/onSuccess/pipeline/1/functionId']);
  expect(usedAt('policy', 'check')).toEqual(['tests/passes.json/steps/0/expect/policies/0/id']);
  expect(usedAt('schema', 'trip')).toEqual([]);
});

describe('rename', () => {
  test('moves a schema with its versions, and its users follow', () => {
    const after = renamed('schema', 'gps', 'position');
    expect(after.drafts.has('schemas/gps')).toBe(false);
    expect(json(after, 'schemas/position/versions/1/meta.json')).toEqual({ id: 'position' });
    expect(usedAt('schema', 'position', after)).toEqual(usedAt('schema', 'gps'));
    expect(json(after, 'schemas/trip/schema.json').anyOf.map(({ $ref }) => $ref)).toEqual([
      'position#/$defs/n',
      'position@1',
      'position',
      'https://example.com/position',
    ]);
    expect(json(after, 'policies/check.json')).toMatchObject({
      note: 'gps',
      matching: { topicFilter: 'gps' },
    });
    const bundled = bundleSchema(findDraft(after, 'schema', 'trip').source, policySetOf(after).schemas);
    expect(Object.keys(bundled.$defs)).toEqual(['position', 'position@1']);
  });

  test('to any id and back gives the same files, and no problem on the way', () => {
    const drafts = fc.constantFrom(['script', 'gps'], ['policy', 'check'], ['test', 'passes']);
    const ids = fc.oneof(
      fc.stringMatching(/^[A-Z][\w.-]{0,80}$/),
      fc.constantFrom('CON', 'constructor', 'GPS'),
    );
    fc.assert(
      fc.property(drafts, ids, ([kind, id], to) => {
        const there = renamed(kind, id, to);
        expect(checkWorkspace(there)).toEqual([]);
        expect(usedAt(kind, to, there)).toEqual(usedAt(kind, id));
        expect(changesBetween(workspace, renamed(kind, to, id, there))).toEqual([]);
      }),
    );
  });

  test('keeps the folder where only the case changes', () => {
    expect(findDraft(renamed('schema', 'gps', 'GPS'), 'schema', 'GPS').key).toBe('schemas/gps');
  });

  test('follows a schema that refers to itself', () => {
    const own = readWorkspace({ 'schemas/node/schema.json': '{"items": {"$ref": "node"}}' });
    expect(json(renamed('schema', 'node', 'tree', own), 'schemas/tree/schema.json')).toEqual({
      items: { $ref: 'tree' },
    });
  });

  test('of the second draft with one id leaves the users with the first', () => {
    const twice = applyChanges(workspace, [{ path: 'schemas/other/meta.json', text: '{"id": "gps"}' }]);
    const { changes } = rename(twice, twice.drafts.get('schemas/other'), 'spare');
    expect(changes.map(({ path }) => path)).toEqual(['schemas/other/meta.json', 'schemas/spare/meta.json']);
  });

  test('says where text that does not parse is in its way', () => {
    const broken = applyChanges(workspace, [{ path: 'policies/half.json', text: '{"schemaId": "gps"' }]);
    expect(unparsedReferrers(broken, findDraft(broken, 'schema', 'gps')).map(({ id }) => id)).toEqual([
      'half',
    ]);
    expect(() => renamed('policy', 'half', 'whole', broken)).toThrow('Fix policies/half.json first: line 1');
  });
});

test('a duplicate has no frozen versions and no users', () => {
  const after = applyChanges(
    workspace,
    duplicate(workspace, findDraft(workspace, 'schema', 'trip'), 'tour').changes,
  );
  expect(findDraft(after, 'schema', 'tour').files).toEqual({
    'schemas/tour/meta.json': toJsonText({ id: 'tour' }),
    'schemas/tour/schema.json': textOfFile(workspace, 'schemas/trip/schema.json'),
  });
});
