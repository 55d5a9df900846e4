import { connectAsync } from 'mqtt';
import { generate, type Packet } from 'mqtt-packet';
import { once } from 'node:events';
import { createConnection, type Socket } from 'node:net';
import { reading } from './readings';
import { median } from './report';

/** One publisher and one subscriber, on MQTT 5 at QoS 0. Each gives the messages a second, once all have arrived. */

type Flood = (url: string, count: number) => Promise<number>;

const burstSize = 1000;
/** The publisher stays this far ahead at most, so that no broker has to drop anything. */
const burstsAhead = 20;

// `reading` makes every tenth invalid, and a broker that drops those would have less to send.
const burst = Array.from({ length: burstSize }, (_, index) => ({
  topic: `plant/line-${index % 10}/sensor-${10 + (index % 50)}/reading`,
  payload: Buffer.from(reading(index * 10)),
}));

/** `listen` is told how many more messages have arrived. */
function pace(
  count: number,
  sendBurst: () => void,
  listen: (arrived: (more: number) => void) => void,
): Promise<number> {
  const start = performance.now();
  let [sent, received] = [0, 0];
  return new Promise((resolve, reject) => {
    const limit = setTimeout(
      () => reject(new Error(`Only ${received} of ${count} messages arrived.`)),
      120_000,
    );
    function arrived(more: number): void {
      received += more;
      for (; sent < count && sent - received < burstsAhead * burstSize; sent += burstSize) sendBurst();
      if (received < count) return;
      clearTimeout(limit);
      resolve(count / ((performance.now() - start) / 1000));
    }
    listen(arrived);
    arrived(0);
  });
}

const encode = (packet: Packet): Buffer => generate(packet, { protocolVersion: 5 });

async function ask(socket: Socket, packet: Packet): Promise<Socket> {
  socket.write(encode(packet));
  await once(socket, 'data');
  return socket;
}

/** These clients write ready bytes and count what comes back, so that the broker is all that is measured. */
export const withBareSockets: Flood = async (url, count) => {
  const open = (clientId: string): Promise<Socket> =>
    ask(createConnection(Number(new URL(url).port), '127.0.0.1'), {
      cmd: 'connect',
      protocolVersion: 5,
      clientId,
    });
  const [from, to] = [await open('from'), await open('to')];
  await ask(to, { cmd: 'subscribe', messageId: 1, subscriptions: [{ topic: 'plant/#', qos: 0 }] });
  const bytes = Buffer.concat(
    burst.map((message) => encode({ cmd: 'publish', ...message, qos: 0, dup: false, retain: false })),
  );
  let pending = 0;
  const rate = await pace(
    count,
    () => from.write(bytes),
    (arrived) =>
      to.on('data', ({ length }: Buffer) => {
        const bursts = Math.floor((pending += length) / bytes.length);
        pending -= bursts * bytes.length;
        arrived(bursts * burstSize);
      }),
  );
  for (const socket of [from, to]) socket.destroy();
  return rate;
};

/** As an application would see it, the clients' own work included. */
export const withMqttJs: Flood = async (url, count) => {
  const options = { protocolVersion: 5, reconnectPeriod: 0 } as const;
  const [from, to] = [await connectAsync(url, options), await connectAsync(url, options)];
  await to.subscribeAsync('plant/#');
  const rate = await pace(
    count,
    () => burst.forEach(({ topic, payload }) => from.publish(topic, payload)),
    (arrived) => to.on('message', () => arrived(1)),
  );
  await Promise.all([from.endAsync(), to.endAsync()]);
  return rate;
};

/**
 * Takes many short turns between the brokers, so that a busy moment touches all alike. Gives each one's median
 * rate. The first turn only warms them up.
 */
export async function medianRates(
  flood: Flood,
  count: number,
  rounds: number,
  urls: string[],
): Promise<number[]> {
  const rates = urls.map((): number[] => []);
  for (let round = 0; round <= rounds; round++)
    for (const [index, url] of urls.entries()) rates[index]?.push(await flood(url, count));
  return rates.map((own) => median(own.slice(1)));
}

export const perSecond = (rate: number): string => `${Math.round(rate).toLocaleString('en-US')} a second`;
