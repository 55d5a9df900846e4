import type { DeliveryOutcome } from '../delivery-outcome';
import type { DeliverySpan } from '../tracing/message-trace';
import { codes } from '../wire/codes';
import type { Acknowledgement } from '../wire/packets';
import { limits } from './limits';
import type { PacketWriter } from './packet-writer';
import { hasExpired, keep, type Delivery } from './publication';

/** What all outboxes share. */
export interface QueueRoom {
  readonly maxQueued: number;
  usedBytes: number;
  /** Hears once what became of each delivery. */
  settled(clientId: string, fate: DeliveryOutcome): void;
}

/** A session's messages: those that wait, in order, and those that the client has yet to acknowledge. */
export class Outbox {
  private outlet?: PacketWriter;
  private queue: (Delivery | undefined)[] = [];
  private head = 0;
  private bytes = 0;
  /** By packet id. Null once a QoS 2 message has arrived, and only its PUBCOMP is missing. */
  private readonly inFlight = new Map<number, Delivery | null>();
  /** In flight on an earlier connection, and not yet sent on this one. */
  private readonly toRepeat = new Set<number>();
  private lastId = 0;

  constructor(
    private readonly clientId: string,
    private readonly room: QueueRoom,
  ) {}

  get size(): number {
    return this.waiting + this.inFlight.size;
  }

  get isOnline(): boolean {
    return this.outlet !== undefined;
  }

  /** Whether a message would leave at once. */
  takesNow(qos: number): boolean {
    return this.waiting === 0 && this.toRepeat.size === 0 && this.maySend(qos);
  }

  add(delivery: Delivery): void {
    if (this.takesNow(delivery.qos)) return this.send(delivery);
    if (!this.outlet && delivery.qos === 0) return this.settle(delivery, 'offline');
    this.dropExpired();
    const { bytes, room } = this;
    const maxBytes = room.usedBytes < limits.allQueuesBytes ? limits.queueBytes : limits.reservedQueueBytes;
    if (this.waiting >= room.maxQueued || bytes >= maxBytes) return this.settle(delivery, 'queueFull');
    this.weigh(delivery, 1);
    this.queue.push(delivery);
  }

  attach(outlet: PacketWriter): void {
    this.outlet = outlet;
    for (const [messageId, delivery] of this.inFlight)
      if (delivery) this.toRepeat.add(messageId);
      else outlet.wire.send({ cmd: 'pubrel', messageId, reasonCode: codes.success });
    this.pump();
  }

  detach(): void {
    this.outlet = undefined;
    this.toRepeat.clear();
  }

  acknowledge({ cmd, messageId, reasonCode }: Acknowledgement): void {
    const delivery = this.inFlight.get(messageId);
    const awaited = delivery === null ? 'pubcomp' : delivery && (delivery.qos === 1 ? 'puback' : 'pubrec');
    if (cmd === awaited) this.forget(messageId);
    if (cmd === 'pubrec' && reasonCode < codes.refused) {
      const isKnown = cmd === awaited || delivery === null;
      if (isKnown) this.inFlight.set(messageId, null);
      this.outlet?.wire.send({
        cmd: 'pubrel',
        messageId,
        reasonCode: isKnown ? codes.success : codes.unknownPacketId,
      });
    }
    this.pump();
  }

  /** Sends what there is room for. */
  pump(): void {
    for (const messageId of this.toRepeat) {
      if (!this.maySend(1)) return;
      this.toRepeat.delete(messageId);
      const delivery = this.inFlight.get(messageId);
      if (delivery && !this.outlet?.send(delivery, messageId, true)) this.forget(messageId);
    }
    for (let next = this.dropExpired(); next && this.maySend(next.qos); next = this.dropExpired()) {
      this.shift(next);
      this.send(next);
    }
  }

  /** The session is over. What came through a shared subscription goes to another member, where MQTT allows it. */
  close(): void {
    this.room.usedBytes -= this.bytes;
    for (const delivery of this.inFlight.values()) if (delivery?.qos === 1) delivery.handBack?.();
    for (const delivery of this.queue) {
      if (delivery) this.settle(delivery, 'offline');
      delivery?.handBack?.();
    }
  }

  private get waiting(): number {
    return this.queue.length - this.head;
  }

  private maySend(qos: number): boolean {
    if (!this.outlet?.wire.hasRoom) return false;
    const unanswered = this.inFlight.size - this.toRepeat.size;
    // A client that reads but never acknowledges must not fill the memory either.
    const isHeavy = unanswered > 0 && this.waiting === 0 && this.bytes >= limits.queueBytes;
    return qos === 0 || (unanswered < this.outlet.window && !isHeavy);
  }

  private send(delivery: Delivery): void {
    if (delivery.qos > 0)
      do this.lastId = (this.lastId % 0xffff) + 1;
      while (this.inFlight.has(this.lastId));
    const leg = this.legOf(delivery);
    delivery.userProperties = leg?.userProperties;
    const isSent = this.outlet?.send(delivery, this.lastId, false);
    this.settle(delivery, isSent ? 'sent' : 'tooLarge', leg);
    if (!isSent || delivery.qos === 0) return;
    this.weigh(delivery, 1);
    this.inFlight.set(this.lastId, delivery);
  }

  private legOf({ publication: { journey, message }, qos, retain }: Delivery): DeliverySpan | undefined {
    return journey?.leg(this.clientId, { ...message, qos, retain });
  }

  private settle(delivery: Delivery, fate: DeliveryOutcome, leg = this.legOf(delivery)): void {
    leg?.end(fate);
    this.room.settled(this.clientId, fate);
  }

  private forget(messageId: number): void {
    const delivery = this.inFlight.get(messageId);
    if (delivery) this.weigh(delivery, -1);
    this.inFlight.delete(messageId);
    this.toRepeat.delete(messageId);
  }

  /** Returns the first in the queue that is still good. */
  private dropExpired(): Delivery | undefined {
    for (;;) {
      const first = this.queue[this.head];
      if (!first || !hasExpired(first.publication)) return first;
      this.shift(first);
      this.settle(first, 'expired');
    }
  }

  private shift(first: Delivery): void {
    this.weigh(first, -1);
    this.queue[this.head++] = undefined;
    if (this.head * 2 < this.queue.length) return;
    this.queue = this.queue.slice(this.head);
    this.head = 0;
  }

  private weigh({ publication }: Delivery, sign: 1 | -1): void {
    const change = sign * keep(publication);
    this.bytes += change;
    this.room.usedBytes += change;
  }
}
