import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { scriptInputsOf } from '../../shared/policy/script-inputs';
import { payloadDeclarations } from '../../shared/schema/fields/declarations';
import { policySetOf } from '../../shared/workspace/policy-set';
import {
  dataPolicy,
  deserialize,
  jsonSchema,
  protobufSchema,
  serialize,
  step,
  workspaceOf,
} from '../../test-support/drafts';
import { compileSchema } from '../formats/runtime';
import { ignoreDiagnostics } from '../simulation/try-events';
import { payloadSchemaOf } from './payload-schema';

/** What TypeScript makes of the declarations. `more` is checked along with them. */
function typesOf(declarations: string, more = '') {
  const library = [
    'Boolean',
    'Function',
    'CallableFunction',
    'NewableFunction',
    'IArguments',
    'Number',
    'Object',
    'RegExp',
    'String',
  ];
  const text = `${library.map((name) => `interface ${name} {}`).join('\n')}
    interface Array<T> { length: number; [index: number]: T }
    type PropertyKey = string | number | symbol;
    type Partial<T> = { [K in keyof T]?: T[K] };
    type Exclude<T, U> = T extends U ? never : T;
    declare const payload: Payload;
    ${declarations}\n${more}`;
  const file = ts.createSourceFile('a.ts', text, ts.ScriptTarget.ESNext);
  const options = { noLib: true, strict: false, types: [] };
  const program = ts.createProgram(['a.ts'], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: () => file,
  });
  const checker = program.getTypeChecker();
  const root = checker.getTypeOfSymbol(checker.resolveName('payload', file, ts.SymbolFlags.Value, false));
  const walk = (keys) =>
    keys.reduce(
      (type, key) => (key === 0 ? type.getNumberIndexType() : checker.getTypeOfSymbol(type.getProperty(key))),
      root,
    );
  return {
    errors: ts
      .getPreEmitDiagnostics(program)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
    keys: (...keys) =>
      walk(keys)
        .getProperties()
        .map(({ name }) => name)
        .sort(),
    type: (...keys) => checker.typeToString(walk(keys)),
    comment: (key) => ts.displayPartsToString(root.getProperty(key).getDocumentationComment(checker)),
  };
}

async function declarationsOf(files, ...ids) {
  const workspace = workspaceOf(files);
  const sources = ids.map((id) => policySetOf(workspace).schemas.get(id).at(-1).source);
  return payloadDeclarations(await Promise.all(sources.map((source) => payloadSchemaOf(source, workspace))));
}

test('a JSON Schema gives nested, referred and recursive fields, and several give a union', async () => {
  const properties = {
    unit: { $ref: 'unit' },
    parts: { type: 'array', items: { $ref: '#' } },
    at: { allOf: [{ properties: { x: { type: 'integer' } } }, { required: ['x', 'y'] }] },
    u: {
      oneOf: [
        { properties: { l: { properties: { deep: { type: 'boolean' } } } } },
        { properties: { r: {} } },
      ],
    },
  };
  const files = {
    ...jsonSchema('a', { properties }),
    ...jsonSchema('unit', { enum: ['C', 'F'], description: 'The scale' }),
    ...jsonSchema('b', { properties: { only: { properties: { here: { type: 'string' } } } } }),
  };
  const one = typesOf(
    await declarationsOf(files, 'a'),
    'const unit: "C" | "F" = payload.parts[0].parts[0].unit;',
  );
  expect(one.errors).toEqual([]);
  expect(one.keys('parts', 0)).toEqual(['at', 'parts', 'u', 'unit']);
  expect([one.type('at', 'x'), one.type('u', 'l', 'deep')]).toEqual(['number', 'boolean']);
  expect(one.comment('unit')).toContain('The scale');
  const both = typesOf(await declarationsOf(files, 'a', 'b'));
  expect(both.keys()).toEqual(['at', 'only', 'parts', 'u', 'unit']);
  expect([both.type('only', 'here'), both.type('at', 'x')]).toEqual(['string', 'number']);
});

test('names, values and descriptions stay text', () => {
  const pieces = fc.constantFrom(
    '*/',
    '/*',
    '"',
    '\\',
    '\n',
    '\u2028',
    '@param',
    '`',
    '}',
    ';',
    '<b>',
    '__proto__',
    '[a](b)',
    'é',
  );
  const texts = fc.array(pieces, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(texts, texts, (name, description) => {
      const schema = {
        properties: { [name]: { description: `a${description}z` }, e: { const: description } },
      };
      const { errors, keys, comment } = typesOf(payloadDeclarations([JSON.stringify(schema)]));
      expect(errors).toEqual([]);
      expect(keys()).toEqual([name, 'e'].sort());
      expect(comment(name).replace(/\\(.)/g, '$1')).toBe(`a${description}z`.replace(/\s+/g, ' '));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('what a Protobuf message decodes to is of its type', async () => {
  const files = protobufSchema(
    'm',
    `syntax = "proto3";
     import "google/protobuf/timestamp.proto";
     import "google/protobuf/wrappers.proto";
     message M {
       enum Gear { NONE = 0; DRIVE = 1; }
       // Of the tank
       float fuel_percent = 1;
       int64 big = 2; bytes raw = 3; Gear gear = 4; repeated M parts = 5; map<int32, bool> flags = 6;
       google.protobuf.Timestamp at = 7; google.protobuf.Int32Value maybe = 8; string named = 9 [json_name = "a b"];
     }`,
    { messageType: 'M' },
  );
  const schema = await compileSchema(policySetOf(workspaceOf(files)).schemas.get('m')[0].source, new Map());
  const sent = {
    fuel_percent: 1,
    big: 5,
    raw: 'AQ==',
    gear: 1,
    parts: [{ big: 1 }],
    flags: { 1: true },
    at: '2020-01-01T00:00:00Z',
    maybe: 2,
    named: 'x',
  };
  const decoded = schema.decode(schema.encode(JSON.stringify(sent), ignoreDiagnostics), ignoreDiagnostics);
  const { errors, keys, comment } = typesOf(
    await declarationsOf(files, 'm'),
    `const seen: Payload = ${decoded};`,
  );
  expect(errors).toEqual([]);
  expect(keys()).toEqual(Object.keys(JSON.parse(decoded)).sort());
  expect(comment('fuelPercent')).toContain('Of the tank');
});

test("an Avro schema gives its outline's names", async () => {
  const inner = { type: 'record', name: 'I', fields: [{ name: 'n', type: 'int' }] };
  const files = {
    'schemas/v/meta.json': { id: 'v', format: 'avro' },
    'schemas/v/schema.avsc': {
      type: 'record',
      name: 'R',
      fields: [{ name: 'list', type: { type: 'array', items: inner } }],
    },
  };
  expect(typesOf(await declarationsOf(files, 'v')).keys('list', 0)).toEqual(['n']);
});

test('the schema is that of the last Deserialize step before the script', () => {
  const valid = [
    step('fn:s:1'),
    deserialize('a'),
    serialize('a'),
    deserialize('b'),
    step('fn:other:1'),
    step('fn:s:latest'),
  ];
  expect(scriptInputsOf(policySetOf(workspaceOf(dataPolicy('p', 't', { valid }))).policies, 's')).toEqual([
    { policyId: 'p' },
    { policyId: 'p', schema: { id: 'b', version: 'latest' }, after: 'other' },
  ]);
});
