import { connectAsync } from 'mqtt';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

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

/** The same with `mosquitto_pub` and `mosquitto_sub`. */
export async function sendWithMosquitto(url: string, topic: string, payloads: string[]) {
  const { hostname, port } = new URL(url);
  const last = 'test/end';
  const run = (program: string, ...args: string[]) =>
    promisify(execFile)('stdbuf', [
      '-oL',
      program,
      '-h',
      hostname,
      '-p',
      port,
      '-V',
      '5',
      '-q',
      '1',
      ...args,
    ]);
  const subscriber = run('mosquitto_sub', '-d', '-t', topic, '-t', last, '-F', 'on %t %p');
  let printed = '';
  const until = (words: string) =>
    new Promise((resolve, reject) => {
      subscriber.child.stdout?.on('data', () => printed.includes(words) && resolve(words));
      subscriber.catch(reject);
    });
  subscriber.child.stdout?.on('data', (text) => (printed += text));
  try {
    await until('Subscribed');
    const ended = until(`on ${last}`);
    for (const payload of payloads) await run('mosquitto_pub', '-i', 'truck-7', '-t', topic, '-m', payload);
    await run('mosquitto_pub', '-t', last, '-m', 'end');
    await ended;
  } finally {
    subscriber.child.kill();
  }
  const start = `on ${topic} `;
  return {
    received: printed.split('\n').flatMap((line) => (line.startsWith(start) ? line.slice(start.length) : [])),
  };
}
