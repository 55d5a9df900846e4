import { connectAsync } from 'mqtt';

/** Publishes payloads over MQTT 5 as `truck-7`. Gives each one's fate, and what a subscriber got. */
export async function sendThrough(url: string, topic: string, payloads: string[]) {
  const options = { protocolVersion: 5, reconnectPeriod: 0 } as const;
  const subscriber = await connectAsync(url, options);
  const publisher = await connectAsync(url, { ...options, clientId: 'truck-7' });
  const received: string[] = [];
  const last = 'test/end';
  // Messages keep their order, so all before this one have arrived or never will.
  const ended = new Promise<void>((resolve) =>
    subscriber.on('message', (on, payload) => (on === last ? resolve() : received.push(payload.toString()))),
  );
  await subscriber.subscribeAsync([topic, last], { qos: 1 });
  const acks: string[] = [];
  for (const payload of payloads)
    acks.push(
      await publisher.publishAsync(topic, payload, { qos: 1 }).then(
        () => 'accepted',
        () => 'refused',
      ),
    );
  await publisher.publishAsync(last, '', { qos: 1 });
  await ended;
  await Promise.all([subscriber.endAsync(), publisher.endAsync()]);
  return { acks, received };
}
