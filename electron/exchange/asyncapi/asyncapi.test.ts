import { Parser } from '@asyncapi/parser';
import fc from 'fast-check';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { checkWorkspace } from '../../../shared/check/workspace';
import { readEvent } from '../../../shared/engine/event';
import { planImport } from '../../../shared/exchange/plan-import';
import { setValue } from '../../../shared/json/edit';
import { policySetOf } from '../../../shared/workspace/policy-set';
import { applyChanges, emptyWorkspace, findDraft } from '../../../shared/workspace/workspace';
import { temporaryFolder } from '../../../test-support/folders';
import { createRuntime } from '../../runtime/runtime';
import { readImport } from '../read-import';
import { asyncApiText } from './export';

const runtime = createRuntime();
afterAll(() => runtime.stop());

async function imported(
  document: object | string,
  { files = {}, options = {}, workspace = emptyWorkspace } = {},
) {
  const text = typeof document === 'string' ? document : stringify(document);
  const folder = temporaryFolder({ 'project/api/api.yaml': text, ...files });
  const reading = await readImport({ paths: [join(folder, 'project/api/api.yaml')] }, options, {
    workspace,
    runtime,
  });
  const after = applyChanges(workspace, planImport(workspace, reading.items).changes);
  const problems = [...checkWorkspace(after), ...(await runtime.on(after).checkSources())];
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect((await runtime.on(after).runTests()).failed).toBe(0);
  const filters = policySetOf(after).policies.map(({ topicFilter }) => topicFilter);
  return { ...reading, notes: reading.notes.join('\n'), workspace: after, filters };
}

async function verdicts(workspace, messages: [topic: string, payload: unknown][]) {
  const events = messages.map(([topic, payload]) =>
    readEvent({ topic, payload: typeof payload === 'string' ? payload : JSON.stringify(payload) }),
  );
  const { traces } = await runtime.on(workspace).run(events, false);
  return traces.map(({ policies }) => policies.every(({ valid }) => valid));
}

const v3 = (channels: object, more = {}) => ({
  asyncapi: '3.0.0',
  info: { title: 'Plant', version: '1' },
  channels,
  ...more,
});
const channel = (address: string | null, payload: unknown, more = {}) => ({
  address,
  messages: { reading: { payload, ...more } },
});
const needs = (name: string) => ({ type: 'object', required: [name] });

describe('import', () => {
  test('version 2: both directions, oneOf, traits, partial levels and examples', async () => {
    const { workspace, filters, notes } = await imported({
      asyncapi: '2.6.0',
      channels: {
        'plant/dev-{id}/up': {
          parameters: { id: { schema: { enum: [7] } } },
          publish: {
            traits: [{ bindings: { mqtt: { qos: 1 } } }],
            message: {
              oneOf: [{ name: 'a', payload: needs('a'), examples: [{ payload: { a: 1 } }, { payload: {} }] }],
            },
          },
          subscribe: { message: { name: 'b', payload: needs('b') } },
        },
        image: {
          publish: {
            message: { contentType: 'application/json', traits: [{ contentType: 'image/png' }], payload: {} },
          },
        },
      },
    });
    expect(filters).toEqual(['plant/+/up']);
    expect(notes).toMatch(/"dev-\{id\}" becomes \+[^]*"image\/png"[^]*example 2 .* a is missing/);
    expect(findDraft(workspace, 'test', 'plant-dev--up-examples').json.value.steps).toMatchObject([
      { event: { topic: 'plant/dev-7/up', payload: '{"a":1}', qos: 1 } },
    ]);
    expect(
      await verdicts(
        workspace,
        [{ a: 1 }, { b: 1 }, {}].map((each) => ['plant/x/up', each]),
      ),
    ).toEqual([true, true, false]);
  });

  test('the pathname, a last parameter and dropping are choices', async () => {
    const document = v3(
      { up: channel('up/{path}', needs('a')), later: channel(null, {}) },
      {
        servers: {
          m: { protocol: 'secure-mqtt', pathname: '/site/{site}/' },
          w: { protocol: 'ws', pathname: '/ws' },
        },
      },
    );
    expect(await imported(document)).toMatchObject({
      filters: ['site/+/up/+'],
      notes: expect.stringMatching(/pathname[^]*--multi-level path[^]*"later" is skipped/),
    });
    const { workspace, filters } = await imported(document, {
      options: { pathname: false, multiLevel: ['path'], drop: true },
    });
    const { traces } = await runtime
      .on(workspace)
      .run([readEvent({ topic: 'up/a/b', payload: '{}' })], false);
    expect([filters, traces[0].outcome]).toEqual([['up/#'], 'dropped']);
  });

  test('references cross files and may circle, but never leave the project', async () => {
    const properties = {
      tree: { $ref: '../common/types.yaml#/Tree' },
      far: { $ref: '../../outside.json' },
      root: { $ref: '/outside.json' },
      web: { $ref: 'https://schemas.example/a.json' },
      loop: { $ref: '../common/types.yaml#/Loop' },
    };
    const types = {
      Tree: { $id: 'x', type: 'array', description: { $ref: 'a.md' }, items: { $ref: '#/Tree' } },
      Loop: { $ref: '#/Loop' },
    };
    const { workspace, notes } = await imported(v3({ up: channel('up', { properties }) }), {
      files: { 'project/common/types.yaml': stringify(types), 'outside.json': '{"const": "secret"}' },
    });
    expect(notes).toMatch(
      /outside the document's project[^]*outside the document's project[^]*nothing is fetched[^]*in a circle/,
    );
    expect(
      await verdicts(workspace, [
        ['up', { tree: [[[]]], far: 1, web: 1 }],
        ['up', { tree: [[1]] }],
      ]),
    ).toEqual([true, false]);
  });

  test('OpenAPI keywords are converted, slips are left out, and long numbers keep their digits', async () => {
    const schema = {
      properties: {
        a: { type: 'number', nullable: true, minimum: 0, exclusiveMinimum: true, required: true },
        n: { const: 'LONG' },
      },
    };
    const document = v3({
      up: channel('up', { schemaFormat: 'application/vnd.oai.openapi;version=3.0.0', schema }),
    });
    const { workspace, notes } = await imported(stringify(document).replace('LONG', '9007199254740993'));
    expect(notes).toContain('"required": true is not JSON Schema');
    const payloads = [{ a: null }, { a: 0 }, '{"n":9007199254740993}', '{"n":9007199254740992}'];
    expect(
      await verdicts(
        workspace,
        payloads.map((each) => ['up', each]),
      ),
    ).toEqual([true, false, true, false]);
  });

  test('Protobuf gets a policy and a test, Avro only a schema, and a message with no payload no policy', async () => {
    const proto =
      'syntax = "proto3"; message Unit { string name = 1; } message Tick { int64 n = 1; Unit unit = 2; }';
    const { items, filters, workspace } = await imported(
      v3({
        tick: channel(
          'tick',
          { schemaFormat: 'application/vnd.google.protobuf;version=3', schema: proto },
          { examples: [{ payload: { n: 1 } }] },
        ),
        avro: channel('avro', {
          schemaFormat: 'application/vnd.apache.avro;version=1.9.0',
          schema: { type: 'record', name: 'A', fields: [] },
        }),
        any: { address: 'any', messages: { a: { payload: needs('a') }, b: {} } },
      }),
    );
    expect([filters, items.map(({ kind, source }) => source?.settings.format ?? kind)]).toEqual([
      ['tick'],
      ['protobuf', 'avro', 'json', 'policy', 'test'],
    ]);
    expect(findDraft(workspace, 'schema', 'reading').source.settings.messageType).toBe('Tick');
  });

  test("a newer version keeps the user's pipelines and names what breaks, and another API takes nothing over", async () => {
    const first = await imported(
      v3({ up: channel('up', needs('a')), old: channel('old', { type: 'number' }) }),
    );
    const { key, text } = findDraft(first.workspace, 'policy', 'up');
    const pipeline = [
      { id: 'mine', functionId: 'System.log', arguments: { level: 'INFO', message: 'seen' } },
    ];
    const workspace = applyChanges(first.workspace, [
      { path: key, text: setValue(text, ['onSuccess', 'pipeline'], pipeline) },
    ]);

    const second = await imported(v3({ up: channel('v2/up', needs('b')) }), { workspace });
    expect(second.breaking).toMatchObject([
      { kind: 'schema', id: 'reading', verdict: 'breaking', example: expect.stringContaining('"a"') },
      { kind: 'policy', id: 'up', reasons: ['Its topics move from up to v2/up.'] },
    ]);
    expect(second.notes).toContain('the policy old is left');
    expect(findDraft(second.workspace, 'policy', 'up').json.value).toMatchObject({
      matching: { topicFilter: 'v2/up' },
      onSuccess: { pipeline },
    });

    const other = await imported(
      { ...v3({ up: channel('other', needs('c')) }), info: { title: 'Other' } },
      { workspace: second.workspace },
    );
    expect([
      other.breaking,
      await verdicts(other.workspace, [
        ['v2/up', { b: 1 }],
        ['other', { b: 1 }],
      ]),
    ]).toEqual([[], [true, false]]);
  });
});

describe('export', () => {
  const key = fc.constantFrom('a', 'b');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, 1, 2.5, 'a', null),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value')),
    ),
  }));
  const { schema } = fc.letrec((tie) => {
    const inner = fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(false, { type: 'number' }, { $ref: '#/$defs/d', maximum: 1 }),
      tie('schema'),
    );
    return {
      schema: fc.oneof(
        fc.record({ type: fc.constantFrom('object', 'array', ['number', 'null']) }),
        fc.record({
          properties: fc.dictionary(key, fc.oneof(inner, fc.constant({ $ref: '#' }))),
          required: fc.subarray(['a', 'b'], { minLength: 1 }),
        }),
        fc.record(
          { prefixItems: fc.array(inner, { minLength: 1, maxLength: 2 }), items: inner },
          { requiredKeys: [] },
        ),
        fc.record({
          dependentRequired: fc.constant({ a: ['b'] }),
          dependentSchemas: fc.dictionary(key, inner),
        }),
        fc.record(
          { anyOf: fc.array(inner, { minLength: 1, maxLength: 2 }), not: inner },
          { requiredKeys: [] },
        ),
      ),
    };
  });
  const drafts = fc.constantFrom(
    'https://json-schema.org/draft/2020-12/schema',
    'http://json-schema.org/draft-07/schema#',
  );
  const root = fc
    .tuple(schema, drafts)
    .map(([body, $schema]) => ({ $schema, ...body, $defs: { d: { minimum: 1 } } }));
  const validator = fc.record({
    strategy: fc.constantFrom('ALL_OF', 'ANY_OF'),
    ids: fc.subarray(['s0', 's1', 's2'], { minLength: 1 }),
  });
  const policy = fc.record({
    filter: fc.constantFrom('p/+', 'p/#', '+/x', '/{q}'),
    validators: fc.array(validator, { minLength: 1, maxLength: 2 }),
  });

  function workspaceOf(schemas: object[], policies: object[]) {
    const files = [
      ...schemas.map((each, at) => [`schemas/s${at}/schema.json`, each]),
      ...policies.map(({ filter, validators }, at) => [
        `policies/p${at}.json`,
        {
          id: `p${at}`,
          matching: { topicFilter: filter },
          validation: {
            validators: validators.map(({ strategy, ids }) => ({
              type: 'schema',
              arguments: { strategy, schemas: ids.map((schemaId) => ({ schemaId, version: 'latest' })) },
            })),
          },
        },
      ]),
    ];
    return applyChanges(
      emptyWorkspace,
      files.map(([path, json]) => ({ path, text: JSON.stringify(json) })),
    );
  }

  test('the parser accepts it, and importing it gives the same verdicts', async () => {
    const parser = new Parser();
    const message = fc.tuple(
      fc.constantFrom('p/x', 'p/y', 'p', 'p/x/y', 'q/x', '/{q}', '/z'),
      value.map((each) => JSON.stringify(each)),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.tuple(root, root, root),
        fc.array(policy, { minLength: 1, maxLength: 3 }),
        fc.array(message, { minLength: 60, maxLength: 60 }),
        fc.constantFrom('api.yaml', 'api.json'),
        async (schemas, policies, messages, name) => {
          const workspace = workspaceOf(schemas, policies);
          const { text } = await asyncApiText(workspace, runtime, name);
          expect((await parser.validate(text)).filter(({ severity }) => severity === 0)).toEqual([]);
          expect(await verdicts((await imported(text)).workspace, messages)).toEqual(
            await verdicts(workspace, messages),
          );
        },
      ),
      { numRuns: 15 },
    );
  }, 120_000);

  test('it lists what it cannot express', async () => {
    const workspace = workspaceOf(
      [{ unevaluatedProperties: false }, {}],
      [{ filter: 'a/#', validators: [{ strategy: 'ALL_OF', ids: ['s0'] }] }],
    );
    expect((await asyncApiText(workspace, runtime, 'a.yaml')).notes).toEqual([
      expect.stringContaining('s1'),
      expect.stringContaining('"unevaluatedProperties"'),
      expect.stringContaining('x-topic-filter'),
    ]);
  });
});
