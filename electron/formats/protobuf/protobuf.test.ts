import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dataPolicy, deserialize, jsonSchema, protobufSchema, serialize } from '../../../test-support/drafts';
import { simulate } from '../../../test-support/simulate';

const reading = `syntax = "proto2"; package plant;
message Reading {
  message Part { required string name = 1; }
  required int32 id = 1;
  repeated Part parts = 2;
  repeated sint32 values = 3;
  optional int64 big_count = 4;
}`;
const bytes = (hex: string, topic = 't') => ({
  topic,
  payloadBase64: Buffer.from(hex.replaceAll(' ', ''), 'hex').toString('base64'),
});
const checking = (settings = {}) =>
  simulate(
    protobufSchema('s', reading, { messageType: 'Reading', ...settings }),
    dataPolicy('p', 't', { schema: 's' }),
  );

test.each([
  ['08 01 12 03 0a 01 61', undefined],
  ['08 01 1a 02 01 02 18 03', undefined],
  ['', 'id is missing'],
  ['08 01 12 00', 'parts[0].name is missing'],
  ['08 01 22 01 00', 'bigCount has the wrong wire type'],
  ['08 01 12 05 0a 01 61 48 01', 'parts[0] has a field number 9'],
  ['08 01 12 09 0a', 'it ends in the middle of a field'],
  ['7b 22 61 22 3a 31 7d', 'it looks like JSON'],
])('the bytes %s: %s', async (hex, fault) => {
  const [{ violations }] = await checking().all(bytes(hex));
  expect(violations).toEqual(fault && [expect.objectContaining({ message: expect.stringContaining(fault) })]);
});

test('allowUnknownFields holds at every depth, and excuses nothing else', async () => {
  const results = await checking({ allowUnknownFields: true, messageType: 'plant.Reading' }).all(
    bytes('08 01 48 01 12 05 0a 01 61 48 01'),
    bytes('48 01'),
  );
  expect(results.map(({ policies }) => policies[0].valid)).toEqual([true, false]);
});

test('imports, well-known types, and Serdes there and back', async () => {
  const main = `syntax = "proto3"; import "google/protobuf/timestamp.proto"; import "parts/unit.proto";
    message Event { google.protobuf.Timestamp at = 1; Unit unit = 2; int64 big_count = 3; }`;
  const { all, publish } = simulate(
    protobufSchema('s', main, { messageType: 'Event' }),
    { 'schemas/s/parts/unit.proto': 'syntax = "proto3"; enum Unit { NONE = 0; KELVIN = 1; }' },
    jsonSchema('any', {}),
    dataPolicy('in', 'in', { valid: [deserialize(), serialize('s')] }),
    dataPolicy('out', 'out', { valid: [deserialize('s'), serialize()] }),
  );
  const event = { at: '2026-01-01T00:00:00Z', unit: 'KELVIN', bigCount: '9007199254740993' };
  const [{ payloadBase64 }] = (await publish('in', event)).published;
  const [{ published }] = await all({ topic: 'out', payloadBase64 });
  expect(JSON.parse(published[0].payload)).toEqual(event);
  expect((await publish('in', { colour: 1 })).reason).toMatch(/Cannot serialize.*colour/);
});

test('two schemas may define the same type name', async () => {
  const typed = (type: string) => ({
    ...protobufSchema(type, `syntax = "proto3"; package same; message M { ${type} v = 1; }`, {
      messageType: 'M',
    }),
    ...dataPolicy(type, 't', { schema: type }),
  });
  const [{ policies }] = await simulate(typed('int32'), typed('string')).all(bytes('08 01'));
  expect(policies).toEqual([
    { id: 'int32', valid: true },
    { id: 'string', valid: false },
  ]);
});

test('any bytes get a verdict, and what passes can be deserialized', async () => {
  const byte = fc.constantFrom(0, 1, 2, 3, 8, 0x0a, 0x0b, 0x0c, 0x12, 0x18, 0x1a, 0x20, 0x61, 0x80, 0xff);
  const samples = fc
    .sample(fc.array(byte, { maxLength: 8 }), 3000)
    .map((list) => `0801${Buffer.from(list).toString('hex')}`);
  const results = await simulate(
    protobufSchema('s', reading, { messageType: 'Reading', allowUnknownFields: true }),
    jsonSchema('any', {}),
    dataPolicy('p', 't', { schema: 's', valid: [deserialize('s'), serialize()] }),
  ).all(...samples.map((hex) => bytes(hex)));
  expect(samples.filter((_, index) => results[index].outcome !== 'delivered')).toEqual([]);
  expect(new Set(results.map(({ policies }) => policies[0].valid)).size).toBe(2);
});
