import { expect, test } from 'vitest';
import { lasting, rawClient } from '../../../test-support/raw-client';
import { testSandbox } from '../../../test-support/sandbox';

test.each([3, 4, 5] as const)(
  'at protocol level %i, a message arrives at the lower of the two QoS',
  async (level) => {
    const { mqtt } = await testSandbox();
    const version = { protocolVersion: level, protocolId: level === 3 ? 'MQIsdp' : 'MQTT' } as const;
    const [from, to] = [await rawClient(mqtt, 'from', version), await rawClient(mqtt, 'to', version)];
    for (const qos of [0, 1, 2] as const) {
      expect(await to.subscribe(`q/${qos}`, { qos })).toMatchObject({ granted: [qos] });
      for (const sent of [0, 1, 2] as const) await from.publish(`q/${qos}`, `${sent}`, { qos: sent });
      expect((await to.rest()).map((packet) => packet.qos)).toEqual([0, Math.min(1, qos), qos]);
    }
  },
);

test('QoS 2 delivers once, whatever is repeated on either side', async () => {
  const { mqtt, counters } = await testSandbox();
  let to = await rawClient(mqtt, 'to', lasting());
  let from = await rawClient(mqtt, 'from', lasting());
  await to.subscribe('a', { qos: 2 });
  const packet = { cmd: 'publish', topic: 'a', payload: 'once', qos: 2, messageId: 7 };
  from.send(packet, { ...packet, dup: true });
  expect(await from.rest()).toMatchObject(Array(2).fill({ cmd: 'pubrec', reasonCode: 0 }));
  await from.leave(null);
  from = await rawClient(mqtt, 'from', lasting());
  from.send({ ...packet, dup: true }, { cmd: 'pubrel', messageId: 7 }, { cmd: 'pubrel', messageId: 7 });
  expect(await from.rest()).toMatchObject([
    { cmd: 'pubrec' },
    { reasonCode: 0 },
    { cmd: 'pubcomp', reasonCode: 0 },
  ]);

  const [{ messageId }, ...others] = await to.rest();
  expect(others).toEqual([]);
  to = await rawClient(mqtt, 'to', lasting());
  expect(await to.rest()).toMatchObject([{ payload: 'once', dup: true, messageId }]);
  to.send({ cmd: 'pubrec', messageId });
  expect(await to.rest()).toMatchObject([{ cmd: 'pubrel', messageId }]);
  to = await rawClient(mqtt, 'to', lasting());
  expect(await to.rest()).toMatchObject([{ cmd: 'pubrel', messageId }]);
  to.send({ cmd: 'pubcomp', messageId });
  await from.publish('a', 'again', { qos: 2, messageId: 7 });
  expect(await to.payloads()).toEqual(['again']);
  expect(await counters()).toMatchObject({ received: 2, queued: 1 });
});

test('properties are passed on, and user properties keep their order', async () => {
  const { mqtt } = await testSandbox();
  const client = await rawClient(mqtt, 'a');
  await client.subscribe('a');
  const properties = {
    payloadFormatIndicator: true,
    contentType: 'text/plain',
    responseTopic: 'answers',
    correlationData: Buffer.from([0, 255]),
    userProperties: { unit: 'é' },
  };
  expect(await client.publish('a', 'x', { qos: 0, properties })).toMatchObject([{ properties }]);

  const pairs = ['b1', 'a2', 'b3', '74'].flatMap((pair) => [
    0x26,
    0,
    1,
    pair.charCodeAt(0),
    0,
    1,
    pair.charCodeAt(1),
  ]);
  const bytes = Buffer.from([0x30, 4 + pairs.length, 0, 1, 0x61, pairs.length, ...pairs]);
  const chunks: Buffer[] = [];
  client.socket.on('data', (chunk) => chunks.push(chunk));
  client.send(bytes);
  await client.next();
  expect(Buffer.concat(chunks)).toEqual(bytes);
  expect(await client.publish('a', Buffer.from([0xff]), { properties })).toMatchObject({ reasonCode: 0x99 });
});

test('retained messages follow the subscription options', async () => {
  const { mqtt } = await testSandbox();
  const [from, to] = [await rawClient(mqtt, 'from'), await rawClient(mqtt, 'to')];
  for (const [topic, payload] of [
    ['r/1', 'old'],
    ['r/1', 'new'],
    ['r/2', 'gone'],
    ['r/2', ''],
    ['$r/3', 'hidden'],
  ])
    expect(await from.publish(topic, payload, { retain: true })).toMatchObject({ reasonCode: 0x10 });
  const retainedFor = async (filter: string, rh: number) => (
    await to.subscribe(filter, { rh }),
    to.payloads()
  );
  expect(await retainedFor('#', 2)).toEqual([]);
  expect(await retainedFor('#', 1)).toEqual([]);
  expect(await retainedFor('#', 0)).toEqual(['new']);
  expect(await retainedFor('+/+', 1)).toEqual(['new']);
  expect(await retainedFor('$share/g/$r/3', 0)).toEqual([]);
  await to.subscribe('r/1', { qos: 2 });
  expect(await to.rest()).toMatchObject([{ retain: true, qos: 1 }]);

  await from.publish('live', '1', { retain: true });
  await to.subscribe('#', { rap: true, rh: 2 });
  await from.publish('live', '2', { retain: true });
  expect(await to.rest()).toMatchObject([{ retain: false }, { retain: true }]);
});

test('overlapping subscriptions give one copy with every identifier, and No Local gives none', async () => {
  const { mqtt } = await testSandbox();
  const [from, to] = [await rawClient(mqtt, 'from'), await rawClient(mqtt, 'to')];
  await from.subscribe('#', { nl: true });
  await to.subscribe('a/#', { qos: 0 }, 1);
  await to.subscribe('a/+', { qos: 1 }, 268_435_455);
  expect(await from.publish('a/b', 'x')).toMatchObject({ cmd: 'puback', reasonCode: 0 });
  expect(await to.rest()).toMatchObject([
    { qos: 1, properties: { subscriptionIdentifier: [1, 268_435_455] } },
  ]);
  to.send({ cmd: 'unsubscribe', messageId: 9, unsubscriptions: ['a/#', 'a/+', 'never', 'a#'] });
  expect(await to.next()).toMatchObject({ granted: [0, 0, 0x11, 0x8f] });
  expect(await from.publish('a/b', 'x')).toMatchObject({ reasonCode: 0x10 });
  for (const filter of ['a/#/b', '$share/g', '$share//a', '$share/+/a', ''])
    expect(await to.subscribe(filter), filter).toMatchObject({ granted: [0x8f] });
});

test('a shared subscription takes turns, passes over who is away, and hands back what a member leaves', async () => {
  const { mqtt } = await testSandbox();
  const from = await rawClient(mqtt, 'from');
  const [away, one, two, other] = await Promise.all(
    ['away', 'one', 'two', 'other'].map((id) => rawClient(mqtt, id, id === 'away' ? lasting() : {})),
  );
  for (const member of [away, one, two]) await member.subscribe('$share/g/jobs/#', { qos: 1 });
  await other.subscribe('$share/h/jobs/#');
  await away.leave();
  for (const payload of '1234') await from.publish('jobs/x', payload);
  expect([await one.payloads(), await two.payloads()]).toEqual([
    ['1', '3'],
    ['2', '4'],
  ]);
  expect(await other.payloads()).toEqual([...'1234']);
  await one.leave();
  expect(await two.payloads()).toEqual(['1', '3']);
});

test('topic aliases work both ways, and end with the connection', async () => {
  const { mqtt } = await testSandbox();
  let from = await rawClient(mqtt, 'from');
  const to = await rawClient(mqtt, 'to', { properties: { topicAliasMaximum: 1 } });
  await to.subscribe('#');
  const properties = { topicAlias: from.connack.properties.topicAliasMaximum };
  for (const topic of ['a', '', 'b', '']) await from.publish(topic, 'x', { properties });
  const seen = (await to.rest()).map(({ topic, properties }) => [topic, properties?.topicAlias]);
  expect(seen).toEqual([
    ['a', 1],
    ['', 1],
    ['b', undefined],
    ['b', undefined],
  ]);
  from = await rawClient(mqtt, 'from');
  expect(await from.publish('', 'x', { properties })).toMatchObject({ cmd: 'disconnect', reasonCode: 0x82 });
});

test('each side keeps to the receive maximum and the packet size of the other', async () => {
  const { mqtt, counters } = await testSandbox({ receiveMaximum: 2, maxPacketBytes: 200 });
  let from = await rawClient(mqtt, 'from');
  expect(from.connack.properties).toMatchObject({ receiveMaximum: 2, maximumPacketSize: 200 });
  const to = await rawClient(mqtt, 'to', { properties: { receiveMaximum: 2, maximumPacketSize: 50 } });
  await to.subscribe('a', { qos: 1 });
  for (const payload of ['x'.repeat(50), ...'1234']) await from.publish('a', payload);
  const first = await to.rest();
  expect(first).toMatchObject([{ payload: '1' }, { payload: '2' }]);
  to.send({ cmd: 'puback', messageId: first[0].messageId });
  expect(await to.payloads()).toEqual(['3']);
  expect(await counters()).toMatchObject({ tooLarge: 1, queued: 3 });

  for (const cmd of ['pubrec', 'pubrec'])
    expect(await from.publish('b', '', { qos: 2 })).toMatchObject({ cmd });
  expect(await from.publish('b', '', { qos: 2 })).toMatchObject({ cmd: 'disconnect', reasonCode: 0x93 });
  from = await rawClient(mqtt, 'from');
  // The header is enough.
  from.send(Buffer.from([0x30, 0xc6, 0x01]));
  expect(await from.next()).toMatchObject({ cmd: 'disconnect', reasonCode: 0x95 });
});

test('a message that expires while it waits or is retained is not delivered, and others lose the time', async () => {
  const { mqtt, counters } = await testSandbox();
  const from = await rawClient(mqtt, 'from');
  let to = await rawClient(mqtt, 'to', lasting());
  await to.subscribe('#', { qos: 1 });
  await to.leave();
  await from.publish('long', 'long', { retain: true, properties: { messageExpiryInterval: 1000 } });
  await from.publish('short', 'short', { retain: true, properties: { messageExpiryInterval: 1 } });
  await expect.poll(counters).toMatchObject({ retained: 1 });
  to = await rawClient(mqtt, 'to', lasting());
  const [waited, ...others] = await to.rest();
  expect([waited.payload, others]).toEqual(['long', []]);
  expect(waited.properties.messageExpiryInterval).toBeLessThan(1000);
  await to.subscribe('+');
  expect(await to.payloads()).toEqual(['long']);
  expect(await counters()).toMatchObject({ expired: 1 });
});

test('subscribers of one message each get it in their own version and with their own options', async () => {
  const { mqtt } = await testSandbox();
  const kinds = [[5], [5], [4], [5, { rap: true }], [5, {}, 9], [5, { qos: 1 }], [5]] as const;
  const all = [];
  for (const [protocolVersion, options, identifier] of kinds) {
    const client = await rawClient(mqtt, `${all.length}`, { protocolVersion });
    await client.subscribe('a', options, identifier);
    all.push(client);
  }
  await (await rawClient(mqtt, 'from')).publish('a', 'x', { retain: true });
  for (const [index, kind] of kinds.entries()) {
    const [{ payload, retain, qos, properties }] = await all[index].rest();
    expect([payload, retain, qos, properties?.subscriptionIdentifier]).toEqual([
      'x',
      index === 3,
      Number(index === 5),
      kind[2],
    ]);
  }
});
