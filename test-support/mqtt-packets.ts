import fc from 'fast-check';
import type { Packet } from 'mqtt-packet';

/** Arbitrary packets of a well-behaved client. Ids and topics are few, so that they meet. */
export function clientPackets(version: 4 | 5) {
  const text = fc.string({ unit: 'grapheme', maxLength: 6 }).filter((each) => !each.includes('\0'));
  const bytes = fc.uint8Array({ maxLength: 200 }).map((each) => Buffer.from(each));
  const [flag, qos, messageId] = [fc.boolean(), fc.constantFrom(0, 1, 2), fc.integer({ min: 1, max: 3 })];
  const topic = fc.constantFrom('a', 'a/b', 'é/😀', '/');
  const filter = fc.constantFrom('#', 'a/+', 'a', '$share/g/#');
  const some = (fields: Record<string, fc.Arbitrary<unknown>>) =>
    version === 5 ? fc.record(fields, { requiredKeys: [] }) : fc.constant(undefined);
  const packet = (cmd: string, fields: Record<string, fc.Arbitrary<unknown>> = {}) =>
    fc.record({ cmd: fc.constant(cmd), ...fields }) as fc.Arbitrary<Packet>;
  const passedOn = {
    messageExpiryInterval: fc.nat(),
    contentType: text,
    responseTopic: topic,
    correlationData: bytes,
    userProperties: fc.record({ one: text, two: fc.array(text, { minLength: 2, maxLength: 3 }) }),
  };
  const message = { topic, payload: bytes, qos, retain: flag };
  const publish = packet('publish', { ...message, messageId, properties: some(passedOn) });
  const connect = packet('connect', {
    protocolVersion: fc.constant(version),
    clientId: fc.constantFrom('one', 'two', 'three'),
    clean: flag,
    will: fc.option(
      fc.record({ ...message, properties: some({ ...passedOn, willDelayInterval: fc.nat() }) }),
      { nil: undefined },
    ),
    properties: some({
      sessionExpiryInterval: fc.constantFrom(0, 3600),
      receiveMaximum: messageId,
      maximumPacketSize: fc.integer({ min: 1, max: 300 }),
      topicAliasMaximum: fc.nat(2),
    }),
  });
  const other = fc.oneof(
    publish,
    publish,
    ...['puback', 'pubrec', 'pubrel', 'pubcomp'].map((cmd) => packet(cmd, { messageId })),
    packet('subscribe', {
      messageId,
      subscriptions: fc.array(fc.record({ topic: filter, qos, rap: flag, rh: qos }), { minLength: 1 }),
      properties: some({ subscriptionIdentifier: fc.integer({ min: 1, max: 2 ** 28 - 1 }) }),
    }),
    packet('unsubscribe', { messageId, unsubscriptions: fc.array(filter, { minLength: 1 }) }),
    packet('pingreq'),
    packet('disconnect', { reasonCode: fc.constantFrom(0, 4) }),
  );
  return { connect, publish, other };
}

/** With a few bytes changed, added or taken out. */
export const damaged = (whole: fc.Arbitrary<Buffer>) =>
  fc
    .tuple(
      whole,
      fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 })), {
        minLength: 1,
        maxLength: 3,
      }),
    )
    .map(([bytes, edits]) =>
      edits.reduce((before, [place, cut, added]) => {
        const at = place % (before.length + 1);
        return Buffer.concat([before.subarray(0, at), added, before.subarray(at + cut)]);
      }, bytes),
    );
