import { expect, test } from 'vitest';
import type { MessageQuery } from '../../../shared/api/traffic';
import type { Payload } from '../../../shared/mqtt/message';
import type { Received } from '../../../shared/traffic/message';
import { policySetOf } from '../../../shared/workspace/policy-set';
import { dataPolicy, jsonSchema, protobufSchema, validator, workspaceOf } from '../../../test-support/drafts';
import { createReader } from './reader';
import { TrafficBuffer } from './traffic';

const received = (topic: string, payload: Payload): Received => ({
  ...{ topic, payload, qos: 0, retain: false, userProperties: [] },
  ...{ time: 0, size: payload.length },
});
const readerOf = (...sets: object[]) =>
  createReader(sets.map((files) => policySetOf(workspaceOf({ ...files }))));

const engine = protobufSchema('engine', 'syntax = "proto3"; message E { uint32 rpm = 1; }', {
  messageType: 'E',
});

test('a payload is read with the schema that applies, from the drafts before the broker', async () => {
  const drafts = {
    ...engine,
    ...jsonSchema('old', { required: ['a'] }),
    ...dataPolicy('either', 'e/+', { validators: [validator('ANY_OF', 'old', 'engine')] }),
    'schemas/bound/meta.json': { id: 'bound', maps: { labels: { matchExpression: 'm/\\d+' } } },
    'schemas/bound/schema.json': { type: 'number' },
  };
  const published = {
    ...jsonSchema('theirs', { type: 'array' }),
    ...dataPolicy('all', '+/+', { schema: 'theirs' }),
  };
  const messages = [
    ['e/1', new Uint8Array([8, 200, 1])],
    ['e/1', '{}'],
    ['m/5', '5'],
    ['m/x', '[]'],
    ['z', ''],
  ] as const;
  expect(
    await readerOf(drafts, published)(messages.map(([topic, payload]) => received(topic, payload))),
  ).toEqual([
    { schema: 'engine', violations: [], decoded: '{"rpm":200}' },
    { schema: 'old', violations: ['a is missing'] },
    { schema: 'bound', violations: [] },
    { schema: 'theirs', violations: [] },
    undefined,
  ]);
});

test('a schema that is broken or runs away spoils only its own topics', async () => {
  const read = readerOf({
    ...jsonSchema('slow', { pattern: '^(a+)+$' }),
    ...jsonSchema('broken', '{'),
    ...jsonSchema('fine', {}),
    ...Object.assign({}, ...['slow', 'broken', 'fine'].map((id) => dataPolicy(id, id, { schema: id }))),
  });
  const runaway = Array.from({ length: 100 }, () => received('slow', `"${'a'.repeat(60)}!"`));
  const readings = await read([...runaway, received('broken', '1'), received('fine', '1')]);
  expect(readings.slice(-3).map((reading) => reading?.undecided ?? reading?.violations)).toEqual([
    expect.stringContaining('time limit'),
    [expect.stringContaining('its schema is broken')],
    [],
  ]);
});

test('the list keeps the newest, and holds still while it is paused', async () => {
  const traffic = new TrafficBuffer();
  const reader = readerOf({});
  const add = (count: number) =>
    traffic.add(Array.from({ length: count }, (_, n) => received(`t/${n % 10}`, 'x')));
  async function list(query: Partial<MessageQuery> = {}) {
    for (;;) {
      const { total, rows, isComplete } = await traffic.messages(
        { search: '', first: 0, count: 2, ...query },
        reader,
      );
      if (isComplete) return [total, ...rows.map(({ number }) => number)];
    }
  }
  add(100);
  expect(await list({ first: 99 })).toEqual([100, 1]);
  expect(await list({ topic: 't/3', pausedAt: 90 })).toEqual([9, 84, 74]);
  add(60_000);
  expect(await list({ pausedAt: 90 })).toEqual([90, 90, 89]);
  expect((await traffic.message(1, reader)).message.topic).toBe('t/0');
  expect(await list()).toEqual([50_000, 60_100, 60_099]);
  await expect(traffic.message(1, reader)).rejects.toThrow('has made room');
});
