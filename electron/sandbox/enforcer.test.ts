import { expect, test } from 'vitest';
import { badPosition, goodPosition, gpsPolicy, gpsSchema } from '../../test-support/gps';
import { rawClient } from '../../test-support/raw-client';
import { quotaPolicy, schemaBody, testSandbox } from '../../test-support/sandbox';

const topic = 'vehicles/7/gps';
const step = (functionId: string, given: object) => ({
  id: functionId.slice(0, 4),
  functionId,
  arguments: given,
});

async function enforcing(schema: object = gpsSchema) {
  const sandbox = await testSandbox();
  await sandbox.add('schema', schemaBody('gps', schema));
  const pipeline = [
    step('Metrics.Counter.increment', { metricName: 'bad', incrementBy: 1 }),
    step('Mqtt.drop', { reasonString: '${clientId} is off the map' }),
  ];
  await sandbox.add('data-policy', { ...gpsPolicy(), onFailure: { pipeline } });
  const witness = await rawClient(sandbox.mqtt, 'witness');
  await witness.subscribe('#');
  return { ...sandbox, witness };
}

test('a burst is judged and answered in order, with reasons', async () => {
  const { mqtt, witness, tools } = await enforcing();
  const client = await rawClient(mqtt, 'van');
  const payloads = Array.from(
    { length: 3000 },
    (_, index) => `{"latitude":${index % 3 ? 1 : 99},"longitude":1,"n":${index}}`,
  );
  client.send(
    ...payloads.map((payload, index) => ({
      cmd: 'publish',
      topic,
      payload,
      qos: 1 + (index % 2),
      messageId: index + 1,
    })),
  );
  const answers = await client.rest();
  expect(answers.map(({ messageId, reasonCode }) => [messageId, reasonCode])).toEqual(
    payloads.map((_, index) => [index + 1, index % 3 ? 0 : 0x80]),
  );
  expect(answers[3]).toMatchObject({ cmd: 'pubrec', properties: { reasonString: 'van is off the map' } });
  for (const payload of payloads.filter((_, index) => index % 3))
    expect((await witness.next()).payload).toBe(payload);
  expect(await tools().counters()).toMatchObject({
    broker: { received: 3000, dropped: 1000, sent: 2000 },
    metrics: [['bad', 1000]],
  });
});

test('a reason goes only to a client that wants it and has room for it', async () => {
  const { mqtt } = await enforcing();
  for (const properties of [{ requestProblemInformation: false }, { maximumPacketSize: 20 }]) {
    const answer = await (await rawClient(mqtt, 'van', { properties })).publish(topic, badPosition);
    expect([answer.reasonCode, answer.properties]).toEqual([0x80, undefined]);
  }
  const old = await rawClient(mqtt, 'old', { protocolVersion: 4 });
  expect(await old.publish(topic, badPosition)).toMatchObject({ cmd: 'puback', length: 2 });
});

test('what is dropped is not retained, and a will passes the data policies', async () => {
  const { mqtt, witness, counters } = await enforcing();
  for (const payload of [badPosition, goodPosition, badPosition])
    await (await rawClient(mqtt, 'van', { will: { topic, payload, retain: true } })).leave(null);
  expect(await witness.payloads()).toEqual([goodPosition]);
  await witness.subscribe(topic);
  expect(await witness.payloads()).toEqual([goodPosition]);
  expect(await counters()).toMatchObject({ dropped: 2 });
});

test('after a policy disconnects a client, the rest of its burst does not count', async () => {
  const { mqtt, witness, add, counters, events } = await enforcing();
  await add('behavior-policy', quotaPolicy('quota', 2));
  const truck = await rawClient(mqtt, 'truck-1', { will: { topic: 'wills', payload: 'gone' } });
  truck.send(...[...'12345'].map((payload) => ({ cmd: 'publish', topic: 'a', payload, qos: 0 })));
  expect(await truck.rest()).toMatchObject([{ cmd: 'disconnect', reasonCode: 0x80 }, { cmd: 'closed' }]);
  expect(await witness.payloads()).toEqual(['1', '2', 'gone']);
  expect(await counters()).toMatchObject({ received: 4 });
  await expect
    .poll(() => events.filter(({ clientId }) => clientId === 'truck-1').map(({ kind }) => kind))
    .toEqual(['connected', 'expelled', 'will']);
  expect(await (await rawClient(mqtt, 'truck-1')).publish('a', '6')).toMatchObject({ reasonCode: 0 });
});

test('a policy can refuse a connect, and a subscribe', async () => {
  const { mqtt, add } = await testSandbox();
  const on = (id: string, event: string, fromState: string, reaction: object) => ({
    id,
    matching: { clientIdRegex: id },
    behavior: { id: 'Mqtt.events', arguments: {} },
    onTransitions: [{ fromState, toState: 'Connected', [event]: { pipeline: [reaction] } }],
  });
  await add('behavior-policy', on('banned', 'Mqtt.OnInboundConnect', 'Initial', step('Mqtt.disconnect', {})));
  await add(
    'behavior-policy',
    on('deaf', 'Mqtt.OnInboundSubscribe', 'Connected', step('Mqtt.drop', { reasonString: 'no' })),
  );
  expect((await rawClient(mqtt, 'banned')).connack).toMatchObject({ reasonCode: 0x80 });
  expect((await rawClient(mqtt, 'banned', { protocolVersion: 4 })).connack).toMatchObject({ returnCode: 5 });
  expect(await (await rawClient(mqtt, 'deaf')).subscribe('a')).toMatchObject({
    granted: [0x80],
    properties: { reasonString: 'no' },
  });
});

test('messages that run into the time limit hold up only their sender', async () => {
  const { mqtt, counters } = await enforcing({ type: 'string', pattern: '^(a+)+$' });
  const [slow, other] = [await rawClient(mqtt, 'slow'), await rawClient(mqtt, 'other')];
  await other.publish(topic, '"a"');
  const publish = (messageId: number) => ({
    cmd: 'publish',
    topic,
    payload: `"${'a'.repeat(60)}!"`,
    qos: 1,
    messageId,
  });
  slow.send(...Array.from({ length: 100 }, (_, index) => publish(index + 1)));
  expect(await other.publish(topic, '"aa"')).toMatchObject({ reasonCode: 0 });
  expect((await counters()).dropped).toBeLessThan(100);
});
