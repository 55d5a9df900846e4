import { expect, it } from 'vitest';
import type { Source } from '../../shared/schema/source';
import { emptyWorkspace } from '../../shared/workspace/workspace';
import { sourceOf } from '../../test-support/sources';
import { compareSchemas } from './compare';

async function expectVerdicts(old: Source, next: Source, verdicts: string, reason: string) {
  const { backward, forward } = await compareSchemas(old, next, emptyWorkspace);
  expect(`${backward.verdict} ${forward.verdict}`).toBe(verdicts);
  expect([...backward.reasons, ...forward.reasons].join(' ')).toContain(reason);
}

const proto = (body: string, settings = {}, syntax = 'proto3') =>
  sourceOf('protobuf', `syntax = "${syntax}"; message M { ${body} }`, settings);

it.each([
  ['int32 a = 1;', 'int32 a = 1; string b = 2;', 'compatible breaking', 'lacks field M.b (number 2)'],
  ['int32 a = 1;', 'int32 b = 1;', 'compatible compatible', 'is called b'],
  ['int32 a = 1;', 'int32 a = 2;', 'breaking breaking', 'has number 2'],
  ['int32 a = 1;', 'int64 a = 1;', 'compatible breaking', 'misreads'],
  ['int32 a = 1;', 'string a = 1;', 'breaking breaking', 'is int32 in the old version and string'],
  ['string a = 1;', 'repeated string a = 1;', 'compatible breaking', 'repeated string'],
  [
    'int32 a = 1; int32 b = 2;',
    'oneof o { int32 a = 1; int32 b = 2; }',
    'breaking compatible',
    'keeps only one',
  ],
  [
    'message I { float x = 1; M m = 2; } I i = 1;',
    'message I { double x = 1; M m = 2; } I i = 1;',
    'breaking breaking',
    'I.x',
  ],
])('Protobuf: %s to %s is %s', (old, next, verdicts, reason) =>
  expectVerdicts(proto(old), proto(next), verdicts, reason),
);

it('Protobuf: a new field breaks nothing where unknown fields are allowed', () => {
  const allowing = { allowUnknownFields: true };
  return expectVerdicts(
    proto('int32 a = 1;', allowing),
    proto('int32 a = 1; bool b = 2;', allowing),
    'compatible compatible',
    'ignores it',
  );
});

it('Protobuf: a field that becomes required breaks', () =>
  expectVerdicts(
    proto('optional int32 a = 1;', {}, 'proto2'),
    proto('required int32 a = 1;', {}, 'proto2'),
    'breaking compatible',
    'may leave it out',
  ));

const record = (fields: object[]) => sourceOf('avro', { type: 'record', name: 'R', fields });
const a = (type: unknown, rest = {}) => ({ name: 'a', type, ...rest });
const symbols = (list: string[], rest = {}) => a({ type: 'enum', name: 'E', symbols: list, ...rest });

it.each([
  [[], [a('long', { default: 0 })], 'compatible compatible', 'from its default'],
  [[], [a('int')], 'breaking compatible', 'has no default'],
  [[a('int')], [a('long')], 'compatible breaking', 'can be long'],
  [[a('string')], [a(['null', 'string'])], 'compatible breaking', 'can be null'],
  [[a('int')], [a('int', { name: 'b', aliases: ['a'] })], 'compatible breaking', 'Field a has no default'],
  [[symbols(['X', 'Y'])], [symbols(['X'])], 'breaking compatible', 'can be Y'],
  [
    [symbols(['X', 'Y'])],
    [symbols(['X'], { default: 'X' })],
    'compatible compatible',
    'reads Y in field a as X',
  ],
  [
    [a({ type: 'array', items: 'double' })],
    [a({ type: 'array', items: 'float' })],
    'breaking compatible',
    'a[]',
  ],
])('Avro: %j to %j is %s', (old, next, verdicts, reason) =>
  expectVerdicts(record(old), record(next), verdicts, reason),
);

it('cannot tell across formats', () =>
  expectVerdicts(sourceOf('json', {}), proto(''), 'unknown unknown', 'from JSON to Protobuf'));

it('names the version that does not compile', () =>
  expect(compareSchemas(proto(''), proto('nope a = 1;'), emptyWorkspace)).rejects.toThrow(
    'The new version has a mistake on line 1',
  ));
