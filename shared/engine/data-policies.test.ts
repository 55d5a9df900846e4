import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  dataPolicy,
  deserialize,
  drop,
  jsonSchema,
  log,
  redirect,
  serialize,
  step,
  validator,
} from '../../test-support/drafts';
import { simulate } from '../../test-support/simulate';

const needs = (name: string) => jsonSchema(name, { required: [name] });
const schemas = { ...needs('a'), ...needs('b'), ...needs('c'), ...jsonSchema('any', {}) };
const ids = ({ policies }) => policies.map(({ id }) => id);

test('a message that no policy matches is delivered as it came', async () => {
  const userProperties = [{ name: 'k', value: 'v' }];
  expect(
    await simulate(dataPolicy('p', 'other')).publish('t', 'x', { qos: 2, retain: true, userProperties }),
  ).toEqual({
    outcome: 'delivered',
    reason: null,
    policies: [],
    published: [{ topic: 't', payload: 'x', qos: 2, retain: true, userProperties }],
    logs: [],
    counters: {},
    assumptions: [],
  });
});

test('failed validation still delivers, unless a step drops', async () => {
  const { publish } = simulate(
    schemas,
    dataPolicy('lenient', 'lenient', { schema: 'a', invalid: [log('bad')] }),
    dataPolicy('strict', 'strict', { schema: 'a', invalid: [drop('no ${topic}'), log('never')] }),
  );
  expect(await publish('lenient')).toMatchObject({ outcome: 'delivered', policies: [{ valid: false }] });
  expect(await publish('strict')).toMatchObject({
    outcome: 'dropped',
    reason: 'no strict',
    published: [],
    logs: [],
  });
});

test('policies run least specific first, and a drop reaches no later one', async () => {
  const { publish } = simulate(
    schemas,
    dataPolicy('1-exact', 'x/y'),
    dataPolicy('2-plus', 'x/+', { schema: 'a', invalid: [drop()] }),
    dataPolicy('3-all', '#'),
    dataPolicy('4-first', '+/y'),
  );
  expect(ids(await publish('x/y', { a: 1 }))).toEqual(['3-all', '4-first', '2-plus', '1-exact']);
  expect(ids(await publish('x/y'))).toEqual(['3-all', '4-first', '2-plus']);
  expect(await publish('$x/y')).toMatchObject({ policies: [], assumptions: ['dollar-topics'] });
});

test('policies that differ only in id and filter each answer for themselves', async () => {
  const alike = { schema: 'a', invalid: [log('${policyId}')] };
  const { logs } = await simulate(
    schemas,
    dataPolicy('one', '#', alike),
    dataPolicy('two', 't', alike),
  ).publish('t');
  expect(logs.map(({ message }) => message)).toEqual(['one', 'two']);
});

test.each([
  [{ a: 1, b: 1 }, true],
  [{ a: 1, c: 1 }, true],
  [{ a: 1 }, false],
  [{ b: 1, c: 1 }, false],
])('every validator must pass, each by its strategy: %j', async (payload, valid) => {
  const validators = [validator('ALL_OF', 'a', 'any'), validator('ANY_OF', 'b', 'c')];
  const { policies } = await simulate(schemas, dataPolicy('p', 't', { validators })).publish('t', payload);
  expect(policies).toEqual([{ id: 'p', valid }]);
});

test('a pin keeps its version, and the draft is both latest and the next number', async () => {
  const { publish } = simulate(
    jsonSchema('s', { required: ['old'] }, 1),
    jsonSchema('s', { required: ['new'] }),
    ...['1', '2', 'latest', '3'].map((version) =>
      dataPolicy(`v-${version}`, 't', { schema: `s@${version}` }),
    ),
  );
  const result = await publish('t', { old: 1 });
  expect(result.policies.filter(({ valid }) => valid)).toEqual([{ id: 'v-1', valid: true }]);
  expect(result.warnings).toEqual([expect.stringContaining('has no version "3"')]);
  expect(ids({ policies: (await publish('t', { new: 1 })).policies.filter(({ valid }) => valid) })).toEqual([
    'v-2',
    'v-latest',
  ]);
});

test('steps log, count, add properties and disconnect', async () => {
  const count = (metricName: string, incrementBy: number) =>
    step('Metrics.Counter.increment', { metricName, incrementBy });
  const valid = [
    log('${clientId} ${policyId} ${topic} ${timestamp} ${validationResult}', 'WARN'),
    count('n', 5),
    count('n', -2),
    count('__proto__', 1),
    step('Mqtt.UserProperties.add', { name: 'k', value: '${clientId}' }),
  ];
  const { publish } = simulate(
    dataPolicy('p', 't', { valid }),
    dataPolicy('out', 'out', { valid: [step('Mqtt.disconnect')] }),
  );
  const result = await publish(
    't',
    {},
    { clientId: '${topic} $&', timestamp: 7, userProperties: [{ name: 'k', value: 'first' }] },
  );
  expect(result.logs).toEqual([{ level: 'WARN', message: '${topic} $& p t 7 valid' }]);
  expect(Object.entries(result.counters)).toEqual([
    ['n', 3],
    ['__proto__', 1],
  ]);
  expect(result.published[0].userProperties.map(({ value }) => value)).toEqual(['first', '${topic} $&']);
  expect(await publish('out')).toMatchObject({ outcome: 'disconnected', published: [] });
});

describe('redirects', () => {
  const guard = dataPolicy('guard', 'to/#', { valid: [drop()] });

  test("run the new topic's policies only when asked", async () => {
    const from = (apply: boolean) =>
      simulate(guard, dataPolicy('p', 'from', { valid: [redirect('to/${topic}', apply)] })).publish('from');
    expect(await from(false)).toMatchObject({ outcome: 'delivered', published: [{ topic: 'to/from' }] });
    expect(await from(true)).toMatchObject({ outcome: 'dropped', policies: [{ id: 'p' }, { id: 'guard' }] });
  });

  test('end after 20 policies', async () => {
    const result = await simulate(dataPolicy('p', '#', { valid: [redirect('x/${topic}')] })).publish('t');
    expect(result).toMatchObject({
      outcome: 'dropped',
      reason: expect.stringContaining('Redirect loop'),
      assumptions: ['redirect-limit'],
    });
    expect(result.policies).toHaveLength(20);
  });

  test('cannot make a topic with a wildcard', async () => {
    const { publish } = simulate(dataPolicy('p', 't', { valid: [redirect('to/${clientId}')] }));
    expect(await publish('t', {}, { clientId: '#' })).toMatchObject({
      outcome: 'dropped',
      reason: expect.stringContaining('wildcards'),
    });
  });
});

describe('a payload that no script touches passes byte for byte', () => {
  const { all, publish } = simulate(
    schemas,
    dataPolicy('p', 't', { schema: 'any' }),
    dataPolicy('serdes', 'serdes', { valid: [deserialize(), serialize()] }),
  );

  test.each(['t', 'serdes'])('as JSON on %s', async (topic) => {
    const payload = '{ "n": 12345678901234567890, "x": 1.10,\r\n"s": "\\u00e9" }';
    expect((await publish(topic, payload)).published[0].payload).toBe(payload);
  });

  test('as any bytes', async () => {
    const payloads = fc.sample(fc.uint8Array(), 200).concat(Uint8Array.of(0xef, 0xbb, 0xbf, 0x31));
    const results = await all(
      ...payloads.map((bytes) => ({ topic: 't', payloadBase64: Buffer.from(bytes).toString('base64') })),
    );
    const out = results.map(({ published: [{ payload, payloadBase64 }] }) =>
      payload === undefined ? Buffer.from(payloadBase64, 'base64') : Buffer.from(payload),
    );
    expect(out).toEqual(payloads.map((bytes) => Buffer.from(bytes)));
  });
});

test('a Count step without an amount adds 1, as an assumption', async () => {
  const valid = [step('Metrics.Counter.increment', { metricName: 'seen' })];
  expect(await simulate(dataPolicy('p', 't', { valid })).publish('t')).toMatchObject({
    counters: { seen: 1 },
    assumptions: ['count-by-one'],
  });
});
