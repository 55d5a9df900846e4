import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { payloadBytes } from '../../shared/mqtt/message';
import type { Source } from '../../shared/schema/source';
import { dataPolicy, deserialize, jsonSchema, protobufSchema, serialize } from '../../test-support/drafts';
import { temporaryFolder } from '../../test-support/folders';
import { simulate } from '../../test-support/simulate';
import { sourceOf } from '../../test-support/sources';
import { findProtoc } from '../install/protoc-path';
import { ignoreDiagnostics } from '../simulation/try-events';
import { integerIn } from './exact-numbers';
import { compileSchema } from './runtime';

const encoded = async (source: Source, json: string, diagnostics = ignoreDiagnostics) =>
  Buffer.from(payloadBytes((await compileSchema(source, new Map())).encode(json, diagnostics))).toString(
    'hex',
  );

const int64 = fc
  .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 48n))
  .map(([n, bits]) => n >> bits);

it.each<[string, unknown, string]>([
  ['protobuf', 'syntax = "proto2"; message M { optional sint64 n = 1; }', '{"n":#}'],
  ['avro', { type: 'array', items: ['null', 'double', 'long'] }, '[#]'],
  ['cbor', {}, '{"n":[#]}'],
  ['messagepack', {}, '{"n":[#]}'],
  ['csv', { headerValues: 'n', interpretNumericStrings: true }, '{"n":#}'],
  ['native', { type: 'INT64' }, '#'],
  ['native', { type: 'NUMERIC_STRING' }, '#'],
])('%s %j keeps every digit of a 64-bit number', async (format, content, template) => {
  const schema = await compileSchema(sourceOf(format, content), new Map());
  fc.assert(
    fc.property(int64, (whole) => {
      const payload = schema.encode(template.replace('#', String(whole)), ignoreDiagnostics);
      expect(/-?\d+/.exec(schema.decode(payload, ignoreDiagnostics))?.[0]).toBe(String(whole));
    }),
    { numRuns: 300 },
  );
});

it.each([
  ['cbor', '18446744073709551615', '1bffffffffffffffff'],
  ['cbor', '1767225600000', '1b0000019b76daa800'],
  ['cbor', '-4294967296', '3b00000000ffffffff'],
  ['cbor', '18446744073709551617', 'c249010000000000000001'],
  ['cbor', '1e300', 'fb7e37e43c8800759c'],
  ['messagepack', '18446744073709551615', 'cfffffffffffffffff'],
  ['messagepack', '1767225600000', 'cf0000019b76daa800'],
])('%s writes %s as %s', async (format, json, hex) =>
  expect(await encoded(sourceOf(format, {}), json)).toBe(hex),
);

it.each([
  ['3affffffff', '-4294967296'],
  ['3bffffffffffffffff', '-18446744073709551616'],
  ['c249010000000000000001', '18446744073709551617'],
])('CBOR reads %s as %s', async (hex, json) => {
  const schema = await compileSchema(sourceOf('cbor', {}), new Map());
  expect(schema.decode(Buffer.from(hex, 'hex'), ignoreDiagnostics)).toBe(json);
});

const proto = `syntax = "proto3";
import "google/protobuf/any.proto"; import "google/protobuf/struct.proto"; import "google/protobuf/wrappers.proto";
message M {
  uint64 top_count = 1; repeated sfixed64 list = 2; map<string, M> parts = 3; google.protobuf.Int64Value wrapped = 4;
  double real = 5; string text = 6; google.protobuf.Any any = 7; google.protobuf.Struct free = 8;
}`;

it.each<[string, unknown, string, string]>([
  ['protobuf', proto, '{"topCount":18446744073709551616}', '18446744073709551616'],
  ['protobuf', proto, '{"topCount":9007199254740993.5}', '9007199254740993.5'],
  ['protobuf', proto, '{"text":9007199254740993}', 'M.text'],
  ['avro', '"long"', '9223372036854775808', 'is 9223372036854775808, not long'],
  ['avro', '"string"', '9223372036854775807', 'not string'],
  ['messagepack', {}, '18446744073709551617', '18446744073709551617 does not fit'],
  ['native', { type: 'INT64' }, '9223372036854775808', '9223372036854775808 does not fit'],
])('%s refuses what it cannot hold (%#)', (format, content, json, message) =>
  expect(encoded(sourceOf(format, content), json)).rejects.toThrow(message),
);

it('writes the bytes that protoc does', async () => {
  const json = `{"top_count":18446744073709551615, "list":[-9223372036854775807, 1.767225600123456789e18],
    "parts":{"a":{"topCount":9007199254740993}}, "wrapped":9007199254740995, "real":1e300, "text":"9007199254740993",
    "any":{"@type":"type.googleapis.com/M", "topCount":9007199254740997}}`;
  const input = `top_count: 18446744073709551615 list: [-9223372036854775807, 1767225600123456789]
    parts { key: "a" value { top_count: 9007199254740993 } } wrapped { value: 9007199254740995 } real: 1e300
    text: "9007199254740993" any { [type.googleapis.com/M] { top_count: 9007199254740997 } }`;
  const { binary, include } = findProtoc();
  const args = ['-I.', ...(include ? [`-I${include}`] : []), '--encode=M', 'm.proto'];
  const bytes = execFileSync(binary, args, { cwd: temporaryFolder({ 'm.proto': proto }), input });
  expect(await encoded(sourceOf('protobuf', proto), json)).toBe(bytes.toString('hex'));
});

it('says that a Struct rounds', async () => {
  const warnings: string[] = [];
  const diagnostics = { ...ignoreDiagnostics, warn: (text: string) => void warnings.push(text) };
  await encoded(sourceOf('protobuf', proto), '{"free":{"n":9007199254740993}}', diagnostics);
  expect(warnings).toEqual([expect.stringContaining('rounded free.n')]);
});

it.each([
  ['{"topCount":9007199254740993}', '', 'was given a whole number past 2^53'],
  ['{"topCount":"9007199254740993"}', 'p.payload.topCount = Number(p.payload.topCount);', 'may have rounded'],
  ['{"topCount":"9007199254740993"}', '', undefined],
])('a script on %s that does "%s" warns: %s', async (payload, body, warning) => {
  const script = { id: 'f', functionId: 'fn:f:latest', arguments: {} };
  const { warnings = [], outcome } = await simulate(
    protobufSchema('m', proto, { messageType: 'M' }),
    jsonSchema('any', {}),
    { 'scripts/f/script.js': `function transform(p) { ${body} return p; }` },
    dataPolicy('p', 't', { valid: [deserialize(), script, serialize('m')] }),
  ).publish('t', payload);
  expect([outcome, ...warnings]).toEqual([
    'delivered',
    ...(warning ? [expect.stringContaining(warning)] : []),
  ]);
});

it.each([
  ['12.0', 12n],
  ['-1.20e1', -12n],
  ['1200e-2', 12n],
  ['0e-5', 0n],
  ['1e-5', undefined],
  ['1e999999999', undefined],
])('%s is the whole number %s', (text, whole) => expect(integerIn(text)).toBe(whole));
