import { generate, parser, type Packet } from 'mqtt-packet';
import type { Socket } from 'node:net';
import { reasonCodes } from './packets';

export const maxPacketBytes = 16 * 2 ** 20;
const maxUnsentBytes = 64 * 2 ** 20;

/** One client's socket, as packets. */
export class Wire {
  protocolVersion: 3 | 4 | 5 = 4;
  private ended = false;

  constructor(
    private readonly socket: Socket,
    onPacket: (packet: Packet) => void,
  ) {
    const packets = parser();
    packets.on('packet', (packet) => this.ended || onPacket(packet));
    packets.on('error', () => this.end(reasonCodes.malformed));
    socket.setNoDelay(true);
    socket.on('error', () => socket.destroy());
    socket.on('timeout', () => this.end(reasonCodes.keepAliveTimeout));
    socket.on('data', (bytes) => {
      try {
        if (!this.ended && packets.parse(bytes) > maxPacketBytes) this.end(reasonCodes.tooLarge);
      } catch {
        this.end(reasonCodes.malformed);
      }
    });
  }

  send(packet: Packet): void {
    const { socket } = this;
    if (!socket.writable) return;
    // A subscriber that has stopped reading must not fill the memory.
    if (socket.writableLength > maxUnsentBytes) return void socket.destroy();
    if (!socket.writableCorked) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    try {
      socket.write(generate(packet, { protocolVersion: this.protocolVersion }));
    } catch {
      // A policy can make a message that MQTT cannot carry, such as a property longer than 65,535 bytes.
    }
  }

  /** MQTT 5 clients are told why, if a code is given. */
  end(reasonCode?: number, reasonString?: string): void {
    if (this.ended) return;
    this.ended = true;
    if (reasonCode !== undefined && this.protocolVersion === 5)
      this.send({ cmd: 'disconnect', reasonCode, properties: reasonString ? { reasonString } : undefined });
    this.socket.end(() => this.socket.destroy());
  }
}
