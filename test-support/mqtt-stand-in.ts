import { generate, parser, type IConnectPacket, type Packet } from 'mqtt-packet';
import { createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import { listenOnLoopback } from '../electron/network/listen';

type Answer = (connect: IConnectPacket) => { code: number; reasonString?: string; asVersion?: 4 } | 'stall';

/** A broker that answers each CONNECT as it is told to, and grants every filter but `forbidden`. */
export async function mqttStandIn(answer: Answer = () => ({ code: 0 })) {
  const connects: IConnectPacket[] = [];
  const subscribed: string[] = [];
  const forbidden = new Set<string>();
  const open = new Map<Socket, (packet: object) => void>();
  const server = createServer((socket) => {
    let protocolVersion = 5;
    const send = (packet: object) => void socket.write(generate(packet as Packet, { protocolVersion }));
    const reader = parser().on('packet', (packet) => {
      if (packet.cmd === 'subscribe') {
        subscribed.push(...packet.subscriptions.map(({ topic, qos }) => `${topic} ${qos}`));
        const granted = packet.subscriptions.map(({ topic, qos }) => (forbidden.has(topic) ? 0x87 : qos));
        send({ cmd: 'suback', messageId: packet.messageId, granted });
      }
      if (packet.cmd === 'unsubscribe') send({ cmd: 'unsuback', messageId: packet.messageId, granted: [0] });
      if (packet.cmd !== 'connect') return;
      connects.push(packet);
      const told = answer(packet);
      if (told === 'stall') return;
      const { code, reasonString } = told;
      protocolVersion = told.asVersion ?? packet.protocolVersion ?? 5;
      const properties = reasonString ? { reasonString } : {};
      send({ cmd: 'connack', sessionPresent: false, reasonCode: code, returnCode: code, properties });
      if (code !== 0) socket.end();
    });
    reader.on('error', () => socket.destroy());
    open.set(socket, send);
    socket.on('data', (bytes) => reader.parse(bytes)).on('error', () => undefined);
    socket.on('close', () => open.delete(socket));
  });
  const port = await listenOnLoopback(server, 0, 'a test');
  const cut = () => open.forEach((_, socket) => socket.destroy());
  onTestFinished(() => {
    cut();
    server.close();
  });
  return {
    url: `mqtt://127.0.0.1:${port}`,
    port,
    connects,
    subscribed,
    forbidden,
    cut,
    clients: () => open.size,
    disconnect: (reasonCode: number) => open.forEach((send) => send({ cmd: 'disconnect', reasonCode })),
  };
}
