import { expect, test } from 'vitest';
import { behaviorPolicy, dataPolicy, drop, log, on, step } from '../../test-support/drafts';
import { simulate } from '../../test-support/simulate';

const publish = (payload = 'x', clientId = 'c', topic = 't') => ({ topic, payload, clientId });
const event = (name, clientId = 'c') => ({ event: name, clientId });
const states = (results) => results.map(({ policies }) => policies[0]?.state);
const messages = (results) => results.flatMap(({ logs }) => logs.map(({ message }) => message));

test('Mqtt.events sees every event, and Any.* every transition', async () => {
  const rules = [on('Any.*', 'Any.*', 'Event.OnAny', log('${fromState}>${toState}'))];
  const results = await simulate(behaviorPolicy('b', 'Mqtt.events', {}, rules)).all(
    event('connect'),
    event('subscribe'),
    publish(),
    event('disconnect'),
    event('close'),
  );
  expect(messages(results)).toEqual([
    'Initial>Connected',
    ...Array(3).fill('Connected>Connected'),
    'Connected>Disconnected',
  ]);
});

test("a client's first event implies its connect", async () => {
  const rules = [on('Any.*', 'Any.*', 'Event.OnAny', log('${triggerEvent}'))];
  const results = await simulate(behaviorPolicy('b', 'Mqtt.events', {}, rules)).all(publish());
  expect(messages(results)).toEqual(['MQTT - Inbound CONNECT', 'MQTT - Inbound PUBLISH']);
});

test('a duplicate is the same as the publish before it, and counts against the client at the end', async () => {
  const { all } = simulate(behaviorPolicy('b', 'Publish.duplicate', {}));
  expect(states(await all(publish('1'), publish('1'), publish('2'), publish('1'), event('close')))).toEqual([
    'NotDuplicated',
    'Duplicated',
    'NotDuplicated',
    'NotDuplicated',
    'Violated',
  ]);
  expect(states(await all(publish('1'), publish('1', 'c', 'other'), event('close'))).at(-1)).toBe(
    'Disconnected',
  );
});

test('a quota counts for each connection, and the publish after the maximum violates it', async () => {
  const rules = [on('Any.*', 'Any.Failed', 'Mqtt.OnInboundPublish', step('Mqtt.disconnect'))];
  const results = await simulate(behaviorPolicy('b', 'Publish.quota', { maxPublishes: 2 }, rules)).all(
    publish(),
    publish(),
    publish('x', 'other'),
    publish(),
    publish(),
  );
  expect(states(results)).toEqual(['Publishing', 'Publishing', 'Publishing', 'Violated', 'Publishing']);
  expect(results.map(({ outcome }) => outcome)).toEqual([
    'delivered',
    'delivered',
    'delivered',
    'disconnected',
    'delivered',
  ]);
});

test('too few publishes show when the connection closes', async () => {
  const rules = [
    on('Any.*', 'Any.Failed', 'Event.OnAny', log('failed')),
    on('Any.*', 'Any.Success', 'Event.OnAny', log('fine')),
  ];
  const { all } = simulate(behaviorPolicy('b', 'Publish.quota', { minPublishes: 2 }, rules));
  expect(messages(await all(publish(), event('close')))).toEqual(['failed']);
  expect(messages(await all(publish(), publish(), event('close')))).toEqual(['fine']);
});

test('Violated stops nothing by itself', async () => {
  const [result] = await simulate(behaviorPolicy('b', 'Publish.quota', { maxPublishes: 0 })).all(publish());
  expect(result).toMatchObject({ outcome: 'delivered', policies: [{ state: 'Violated' }] });
});

test('the pattern must match the whole client id, and behavior policies run first', async () => {
  const rules = [on('Connected', 'Connected', 'Mqtt.OnInboundPublish', drop('guest'))];
  const results = await simulate(
    dataPolicy('a', '#'),
    behaviorPolicy('b', 'Mqtt.events', {}, rules, 'guest-\\d+'),
  ).all(publish('x', 'guest-1'), publish('x', 'my-guest-1'));
  expect(results.map(({ policies }) => policies.map(({ id }) => id))).toEqual([['b'], ['a']]);
  expect(results[0].reason).toBe('guest');
});

test('a pattern that backtracks without end matches nothing, and says so', async () => {
  const [slow, next] = await simulate(behaviorPolicy('b', 'Mqtt.events', {}, [], '(a+)+')).all(
    publish('x', `${'a'.repeat(60)}!`),
    publish('x', 'aa'),
  );
  expect(slow).toMatchObject({ policies: [], warnings: [expect.stringContaining('time limit')] });
  expect(next.policies).toEqual([{ id: 'b', state: 'Connected' }]);
});
