import type { IPublishPacket } from 'mqtt-packet';
import { FilterIndex } from '../../../shared/mqtt/filter-index';
import type { Message, Qos } from '../../../shared/mqtt/message';
import { filtersOverlap } from '../../../shared/mqtt/topic';

/** A message with the MQTT 5 properties that policies do not see. */
export interface Delivery {
  message: Message;
  properties?: IPublishPacket['properties'];
}

export interface Subscriber {
  /** The granted QoS, by topic filter. */
  readonly subscriptions: Map<string, Qos>;
  deliver(delivery: Delivery, qos: Qos, retain: boolean): void;
  /** Another connection has come with the same client id. */
  takeOver(): void;
}

const maxRetained = 10_000;

const lower = (a: Qos, b: Qos): Qos => (a < b ? a : b);

/** Knows who is connected, and who gets what. */
export class Router {
  private readonly clients = new Map<string, Subscriber>();
  private readonly retained = new Map<string, Delivery>();
  /** Made again on first use after any change. */
  private index?: FilterIndex<[Subscriber, Qos]>;

  isConnected(clientId: string): boolean {
    return this.clients.has(clientId);
  }

  join(clientId: string, client: Subscriber): void {
    this.clients.get(clientId)?.takeOver();
    this.clients.set(clientId, client);
  }

  leave(clientId: string, client: Subscriber): void {
    if (this.clients.get(clientId) === client) this.clients.delete(clientId);
    if (client.subscriptions.size > 0) this.index = undefined;
  }

  subscribe(client: Subscriber, filter: string, qos: Qos): void {
    client.subscriptions.set(filter, qos);
    this.index = undefined;
    for (const [topic, delivery] of this.retained)
      if (filtersOverlap(filter, topic)) client.deliver(delivery, lower(qos, delivery.message.qos), true);
  }

  unsubscribe(client: Subscriber, filter: string): boolean {
    this.index = undefined;
    return client.subscriptions.delete(filter);
  }

  /** Returns whether anyone was subscribed. */
  route(delivery: Delivery): boolean {
    const { topic, payload, qos, retain } = delivery.message;
    if (retain) this.retained.delete(topic);
    if (retain && payload.length > 0 && this.retained.size < maxRetained) this.retained.set(topic, delivery);
    // A client whose filters overlap gets one copy, at the highest QoS.
    const granted = new Map<Subscriber, Qos>();
    for (const [client, wanted] of (this.index ??= this.buildIndex()).match(topic))
      if (wanted >= (granted.get(client) ?? 0)) granted.set(client, wanted);
    for (const [client, wanted] of granted) client.deliver(delivery, lower(qos, wanted), false);
    return granted.size > 0;
  }

  private buildIndex(): FilterIndex<[Subscriber, Qos]> {
    const index = new FilterIndex<[Subscriber, Qos]>();
    for (const client of this.clients.values())
      for (const [filter, qos] of client.subscriptions) index.add(filter, [client, qos]);
    return index;
  }
}
