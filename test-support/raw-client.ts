import {
  generate,
  parser,
  type IConnectPacket,
  type IPublishPacket,
  type ISubscription,
  type Packet,
} from 'mqtt-packet';
import { once } from 'node:events';
import { createConnection } from 'node:net';
import { onTestFinished } from 'vitest';

/** An MQTT client that does only what it is told, so that a test sees and decides every packet. */

export async function openSocket(url: string, protocolVersion: 3 | 4 | 5 = 5) {
  const socket = createConnection(Number(new URL(url).port), '127.0.0.1').setNoDelay();
  onTestFinished(() => void socket.destroy());
  const packets: any[] = []; // eslint-disable-line @typescript-eslint/no-explicit-any
  let wake = () => {};
  const reading = parser({ protocolVersion });
  reading.on('packet', (packet) => {
    packets.push(packet.cmd === 'publish' ? { ...packet, payload: packet.payload.toString() } : packet);
    wake();
  });
  socket.on('data', (bytes) => reading.parse(bytes)).on('error', () => {});
  socket.on('close', () => (packets.push({ cmd: 'closed' }), wake()));
  await once(socket, 'connect');

  const send = (...all: (object | Buffer)[]) =>
    socket.write(
      Buffer.concat(
        all.map((one) => (Buffer.isBuffer(one) ? one : generate(one as Packet, { protocolVersion }))),
      ),
    );

  /** The next packet. The end of the connection comes as `{ cmd: 'closed' }`. */
  async function next() {
    while (packets.length === 0) await new Promise<void>((resolve) => (wake = resolve));
    return packets.shift();
  }

  /** All that arrives before the answer to a ping, or up to the end of the connection. */
  async function rest() {
    send({ cmd: 'pingreq' });
    const all = [];
    for (let packet = await next(); packet.cmd !== 'pingresp'; packet = await next())
      if (all.push(packet) && packet.cmd === 'closed') break;
    return all;
  }

  let lastId = 0;
  return {
    socket,
    send,
    next,
    rest,
    payloads: async () => (await rest()).map(({ payload }) => payload),
    /** At QoS 1, unless told otherwise. Gives the answer, or at QoS 0 waits until the broker has dealt with it. */
    async publish(topic: string, payload: string | Buffer, more: Partial<IPublishPacket> = {}) {
      send({ cmd: 'publish', topic, payload, qos: 1, messageId: ++lastId, ...more });
      return more.qos === 0 ? rest() : next();
    },
    subscribe(topic: string, more: Partial<ISubscription> = {}, subscriptionIdentifier?: number) {
      const subscriptions = [{ topic, qos: 0, ...more }];
      send({ cmd: 'subscribe', messageId: ++lastId, subscriptions, properties: { subscriptionIdentifier } });
      return next();
    },
    /** Waits until the broker has closed its side. */
    async leave(disconnect: object | null = {}) {
      if (disconnect) send({ cmd: 'disconnect', reasonCode: 0, ...disconnect });
      socket.end();
      while ((await next()).cmd !== 'closed');
    },
  };
}

export const connectPacket = (clientId: string, more: Partial<IConnectPacket> = {}) =>
  ({ cmd: 'connect', protocolVersion: 5, clientId, clean: true, keepalive: 0, ...more }) as IConnectPacket;

export async function rawClient(url: string, clientId: string, more: Partial<IConnectPacket> = {}) {
  const client = await openSocket(url, more.protocolVersion);
  client.send(connectPacket(clientId, more));
  return { ...client, connack: await client.next() };
}

/** A session that outlasts its connection. */
export const lasting = (sessionExpiryInterval = 3600, more: object = {}) => ({
  clean: false,
  properties: { sessionExpiryInterval, ...more },
});
