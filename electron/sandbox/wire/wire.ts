import { generate, writeToStream, type Packet } from 'mqtt-packet';
import type { Duplex } from 'node:stream';
import { shorten } from '../../../shared/text/wording';
import { createFramer } from './frames';
import { PacketReader } from './packet-reader';
import type { Inbound, Properties, Version } from './packets';

// Otherwise the first packet waits while 65,536 small buffers are made.
writeToStream.cacheNumbers = false;

const flushBytes = 64 * 2 ** 10;
/** With this much unsent, messages wait in the session's queue. */
const busyBytes = 256 * 2 ** 10;
/** Answers cannot wait anywhere else, so a client that leaves this much of them unread is cut off. */
const maxUnreadAnswers = 4 * 2 ** 20;
/** How long a closing socket may take to send its last bytes. */
const lingerMilliseconds = 5000;

interface WireEvents {
  /** May throw a ProtocolError. */
  packet(packet: Inbound): void;
  /** All the packets of some bytes have been handed over. */
  heard(byteCount: number): void;
  fault(error: unknown): void;
  /** There is room for messages again. */
  drained(): void;
  closed(): void;
}

/** One client's socket, as packets. Whatever is written in one turn of the event loop leaves in one piece. */
export class Wire {
  /** The properties of the client's CONNECT. */
  wishes: Readonly<Properties> = {};
  private readonly reader = new PacketReader();
  private isListening = true;
  private pending: Buffer[] = [];
  private pendingBytes = 0;
  private unreadAnswers = 0;

  constructor(
    private readonly stream: Duplex,
    maxPacketBytes: number,
    events: WireEvents,
  ) {
    const frame = createFramer(maxPacketBytes, (first, body) => {
      if (this.isListening) events.packet(this.reader.read(first, body));
    });
    stream.on('data', (bytes: Buffer) => {
      if (!this.isListening) return;
      try {
        frame(bytes);
        events.heard(bytes.length);
      } catch (error) {
        events.fault(error);
      }
    });
    stream.on('drain', () => events.drained());
    stream.on('error', () => stream.destroy());
    for (const name of ['end', 'close']) stream.on(name, () => events.closed());
  }

  /** Undefined until a CONNECT has named it. */
  get version(): Version | undefined {
    return this.reader.version;
  }

  get versionName(): string {
    return { 3: '3.1', 4: '3.1.1', 5: '5' }[this.version ?? 4];
  }

  get hasRoom(): boolean {
    return this.stream.writableLength < busyBytes && this.stream.writable;
  }

  get isPaused(): boolean {
    return this.stream.isPaused();
  }

  pause(): void {
    this.stream.pause();
  }

  resume(): void {
    this.stream.resume();
  }

  stopListening(): void {
    this.isListening = false;
  }

  fits(bytes: Buffer): boolean {
    return bytes.length <= (this.wishes.maximumPacketSize ?? Infinity);
  }

  /** The reason is left out where the client does not want it, or has no room for it. */
  send(packet: Packet, reason?: string | null): void {
    const options = { protocolVersion: this.version };
    const isWanted =
      this.wishes.requestProblemInformation !== 0 || packet.cmd === 'connack' || packet.cmd === 'disconnect';
    let bytes: Buffer | undefined;
    if (reason && isWanted && this.version === 5) {
      const properties = { reasonString: shorten(reason, 1000).replaceAll('\0', '') };
      bytes = generate({ ...packet, properties } as Packet, options);
    }
    if (!bytes || !this.fits(bytes)) bytes = generate(packet, options);
    if (!this.fits(bytes) && packet.cmd === 'connack')
      bytes = generate(
        { ...packet, properties: { ...packet.properties, userProperties: undefined } },
        options,
      );
    if (!this.fits(bytes)) return;
    this.unreadAnswers = this.hasRoom ? 0 : this.unreadAnswers + bytes.length;
    if (this.unreadAnswers > maxUnreadAnswers) this.stream.destroy();
    else this.write(bytes);
  }

  write(bytes: Buffer): void {
    if (this.pending.push(bytes) === 1) process.nextTick(() => this.flush());
    this.pendingBytes += bytes.length;
    if (this.pendingBytes >= flushBytes) this.flush();
  }

  close(): void {
    const { stream } = this;
    this.stopListening();
    this.flush();
    if (stream.destroyed) return;
    // Closing with unread input resets the connection, and the client might never see why.
    stream.resume().end();
    const linger = setTimeout(() => stream.destroy(), lingerMilliseconds);
    stream.once('close', () => clearTimeout(linger));
  }

  private flush(): void {
    const { pending, pendingBytes, stream } = this;
    if (pending.length === 0) return;
    this.pending = [];
    this.pendingBytes = 0;
    if (stream.writable)
      stream.write(pending.length === 1 ? pending[0] : Buffer.concat(pending, pendingBytes));
  }
}
