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

const importsFor = (body: string) =>
  body.includes('google.')
    ? ['timestamp', 'duration', 'wrappers'].map((name) => `import "google/protobuf/${name}.proto";`).join(' ')
    : '';
const proto = (body: string, settings = {}, syntax = 'proto3') =>
  sourceOf('protobuf', `syntax = "${syntax}"; ${importsFor(body)} message M { ${body} }`, settings);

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
  ['int32 a = 1; int32 b = 2;', 'int32 a = 2; int32 b = 1;', 'breaking breaking', 'reads its value as b'],
  ['int32 a = 1;', 'sint32 a = 1;', 'breaking breaking', 'sint32'],
  ['int64 a = 1;', 'uint64 a = 1;', 'breaking breaking', 'uint64'],
  ['repeated int32 a = 1;', 'repeated int32 a = 1 [packed = false];', 'compatible compatible', 'both forms'],
  [
    'enum E { A = 0; B = 1; C = 2; } E e = 1;',
    'enum E { A = 0; C = 1; B = 2; } E e = 1;',
    'breaking breaking',
    'E.B is 1 in the old version and 2 in the new version, which reads it as C',
  ],
  [
    'enum E { A = 0; B = 1; } E e = 1;',
    'enum E { A = 0; B = 5; } E e = 1;',
    'breaking breaking',
    'no name for 1',
  ],
  [
    'enum E { A = 0; B = 1; } E e = 1;',
    'enum F { X = 0; Y = 1; } F e = 1;',
    'compatible compatible',
    'is called Y',
  ],
  [
    'enum E { A = 0; } enum F { X = 0; } E e = 1;',
    'enum E { A = 0; } enum F { X = 0; } F e = 1;',
    'breaking breaking',
    'reads A as X',
  ],
  [
    'map<string, int32> a = 1;',
    'message P { string key = 1; int32 value = 2; } repeated P a = 1;',
    'compatible breaking',
    'repeated P',
  ],
  ['map<int32, bool> a = 1;', 'map<sint32, bool> a = 1;', 'breaking breaking', 'map<sint32, bool>'],
  [
    'google.protobuf.Timestamp a = 1;',
    'google.protobuf.Duration a = 1;',
    'breaking breaking',
    'is Timestamp',
  ],
  ['google.protobuf.Int32Value a = 1;', 'google.protobuf.Int64Value a = 1;', 'compatible breaking', 'int64'],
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

it.each([
  [
    'optional int32 a = 1 [default = 5];',
    'optional int32 a = 1;',
    'means 5 in the old version when it is left out, but 0',
  ],
  [
    'optional int64 a = 1 [default = 9007199254740993];',
    'optional int64 a = 1 [default = 9007199254740992];',
    '993',
  ],
  ['enum E { A = 1; B = 2; } optional E e = 1;', 'enum E { B = 2; A = 1; } optional E e = 1;', 'but B (2)'],
])('Protobuf: the default changes from %s to %s', (old, next, reason) =>
  expectVerdicts(proto(old, {}, 'proto2'), proto(next, {}, 'proto2'), 'breaking breaking', reason),
);

const record = (fields: object[]) => sourceOf('avro', { type: 'record', name: 'R', fields });
const a = (type: unknown, rest = {}) => ({ name: 'a', type, ...rest });
const logical = (type: string, logicalType: string) => a({ type, logicalType });
const decimal = (precision: number, scale?: number) =>
  a({ type: 'bytes', logicalType: 'decimal', precision, scale });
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
    'breaking compatible',
    'reads Y in field a as X',
  ],
  [
    [symbols(['UNKNOWN', 'Y'])],
    [symbols(['UNKNOWN'], { default: 'UNKNOWN' })],
    'compatible compatible',
    'reads Y in field a as UNKNOWN',
  ],
  [[symbols(['X', 'Y'])], [symbols(['Y', 'X'])], 'compatible compatible', 'needs the schema'],
  [
    [logical('long', 'timestamp-millis')],
    [logical('long', 'timestamp-micros')],
    'breaking breaking',
    'Field a is timestamp-millis in the old version and timestamp-micros',
  ],
  [
    [logical('long', 'timestamp-millis')],
    [logical('long', 'local-timestamp-millis')],
    'breaking breaking',
    'local-',
  ],
  [[logical('int', 'date')], [a('int')], 'breaking breaking', 'is date'],
  [[logical('int', 'time-millis')], [logical('long', 'time-micros')], 'breaking breaking', 'time-micros'],
  [[logical('string', 'uuid')], [a('string')], 'compatible breaking', 'is uuid'],
  [
    [decimal(9, 2)],
    [decimal(9, 3)],
    'breaking breaking',
    'decimal(9, 2) in the old version and decimal(9, 3)',
  ],
  [[decimal(9, 2)], [decimal(5, 2)], 'breaking breaking', 'decimal(5, 2)'],
  [[decimal(9, 0)], [decimal(9)], 'compatible compatible', ''],
  [[logical('string', 'date')], [logical('string', 'colour')], 'compatible compatible', ''],
  [[a('long')], [a('double')], 'breaking breaking', 'rounds numbers past 2^53'],
  [[a('int')], [a(['float', 'long'])], 'breaking breaking', 'rounds numbers past 2^24'],
  [[a('long')], [a(['double', 'long'])], 'compatible breaking', 'can be double'],
  [[a('string')], [a('bytes')], 'compatible breaking', 'not UTF-8'],
  [
    [a('int'), a('int', { name: 'b' })],
    [a('int', { aliases: ['b'] }), a('int', { name: 'b', aliases: ['a'] })],
    'breaking compatible',
    'field a may take the value of a or b',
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
