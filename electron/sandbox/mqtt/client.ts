import type { IConnectPacket, IPublishPacket, ISubscribePacket, Packet } from 'mqtt-packet';
import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import type { ClientEvent, Trace } from '../../../shared/engine/trace';
import type { Qos } from '../../../shared/mqtt/message';
import { filterFault, topicFault } from '../../../shared/mqtt/topic';
import { shorten } from '../../../shared/text/wording';
import type { Enforce } from '../enforcer';
import { deliveryOf, publishPacket, reasonCodes } from './packets';
import type { Delivery, Router, Subscriber } from './router';
import { maxPacketBytes, Wire } from './wire';

const connectTimeout = 10_000;

/** One MQTT connection. Its session ends with it. */
export class Client implements Subscriber {
  readonly subscriptions = new Map<string, Qos>();
  private readonly wire: Wire;
  private id?: string;
  private will?: Delivery;
  private lastMessageId = 0;
  /** Set once a policy has disconnected it: what it sent after that does not count. */
  private expelled = false;

  constructor(
    private readonly socket: Socket,
    private readonly router: Router,
    private readonly enforce: Enforce,
  ) {
    this.wire = new Wire(socket, (packet) => this.receive(packet));
    socket.setTimeout(connectTimeout).on('close', () => this.leave());
  }

  deliver(delivery: Delivery, qos: Qos, retain: boolean): void {
    const messageId = qos > 0 ? (this.lastMessageId = (this.lastMessageId % 0xffff) + 1) : undefined;
    this.wire.send(publishPacket(delivery, { qos, retain, messageId }));
  }

  takeOver(): void {
    this.wire.end(reasonCodes.takenOver);
    this.leave();
  }

  private receive(packet: Packet): void {
    const { wire } = this;
    if ((packet.cmd === 'connect') !== (this.id === undefined)) return wire.end(reasonCodes.protocolError);
    const { messageId } = packet;
    switch (packet.cmd) {
      case 'connect':
        return this.connect(packet);
      case 'publish':
        return this.publish(packet);
      case 'subscribe':
        return this.subscribe(packet);
      case 'unsubscribe': {
        const granted = packet.unsubscriptions.map((filter) =>
          this.router.unsubscribe(this, filter) ? reasonCodes.success : reasonCodes.noSubscription,
        );
        return wire.send({ cmd: 'unsuback', messageId, granted });
      }
      case 'pubrec':
        return wire.send({ cmd: 'pubrel', messageId });
      case 'pubrel':
        return wire.send({ cmd: 'pubcomp', messageId });
      case 'pingreq':
        return wire.send({ cmd: 'pingresp' });
      case 'disconnect':
        if (!packet.reasonCode) this.will = undefined;
        return this.ask({ type: 'disconnect' }, () => wire.end());
      case 'puback':
      case 'pubcomp':
        return;
      default:
        return wire.end(reasonCodes.protocolError);
    }
  }

  private ask(event: Omit<ClientEvent, 'clientId'>, then: (trace: Trace) => void): void {
    this.enforce({ ...event, clientId: this.id ?? '' }, (trace) => {
      if (this.expelled) return;
      then(trace);
      if (trace.outcome !== 'disconnected') return;
      this.expelled = true;
      this.wire.end(reasonCodes.refused, trace.reason ?? 'A policy disconnected this client.');
    });
  }

  private connect({ clientId, protocolVersion = 4, keepalive = 0, will }: IConnectPacket): void {
    const id = clientId || `client-${randomUUID()}`;
    this.wire.protocolVersion = protocolVersion;
    this.socket.setTimeout(keepalive * 1500);
    this.router.join(id, this);
    this.id = id;
    this.ask({ type: 'connect' }, ({ outcome }) => {
      if (outcome === 'disconnected') {
        this.wire.send({
          cmd: 'connack',
          sessionPresent: false,
          reasonCode: reasonCodes.refused,
          returnCode: 5,
        });
        return this.wire.end();
      }
      if (will && !topicFault(will.topic)) this.will = deliveryOf(will);
      const properties = {
        sessionExpiryInterval: 0,
        maximumPacketSize: maxPacketBytes,
        sharedSubscriptionAvailable: false,
        subscriptionIdentifiersAvailable: false,
        ...(clientId ? {} : { assignedClientIdentifier: id }),
      };
      this.wire.send({ cmd: 'connack', sessionPresent: false, reasonCode: 0, returnCode: 0, properties });
    });
  }

  private route({ published }: Trace, { properties }: Delivery): boolean {
    return published.map((message) => this.router.route({ message, properties })).includes(true);
  }

  private publish(packet: IPublishPacket): void {
    if (topicFault(packet.topic)) return this.wire.end(reasonCodes.badTopic);
    const delivery = deliveryOf(packet);
    this.ask({ type: 'publish', message: delivery.message }, (trace) => {
      const heard = this.route(trace, delivery);
      if (packet.qos === 0 || trace.outcome === 'disconnected') return;
      const accepted = heard ? reasonCodes.success : reasonCodes.noSubscriber;
      this.wire.send({
        cmd: packet.qos === 1 ? 'puback' : 'pubrec',
        messageId: packet.messageId,
        reasonCode: trace.outcome === 'delivered' ? accepted : reasonCodes.refused,
        properties: trace.reason ? { reasonString: shorten(trace.reason, 1000) } : undefined,
      });
    });
  }

  private subscribe({ messageId, subscriptions }: ISubscribePacket): void {
    this.ask({ type: 'subscribe' }, ({ outcome }) => {
      if (outcome === 'disconnected') return;
      const badFilter = this.wire.protocolVersion === 5 ? reasonCodes.badFilter : reasonCodes.refused;
      const granted = subscriptions.map(({ topic, qos }) =>
        outcome === 'dropped' ? reasonCodes.refused : filterFault(topic) ? badFilter : qos,
      );
      this.wire.send({ cmd: 'suback', messageId, granted });
      for (const [index, { topic, qos }] of subscriptions.entries())
        if (granted[index] === qos) this.router.subscribe(this, topic, qos);
    });
  }

  private leave(): void {
    const { id: clientId, will } = this;
    if (clientId === undefined) return;
    this.id = undefined;
    this.router.leave(clientId, this);
    if (will)
      this.enforce({ type: 'publish', clientId, message: will.message }, (trace) => this.route(trace, will));
    this.enforce({ type: 'close', clientId }, () => undefined);
  }
}
