/** What a client can do, by the names that captures and tests use. */
export const eventTypes = ['connect', 'publish', 'subscribe', 'disconnect', 'close'] as const;
export type EventType = (typeof eventTypes)[number];

/** What a behavior policy can attach a pipeline to: one kind of event, or any. */
export type Trigger = EventType | 'any';

interface TriggerDescription {
  /** The key in an `onTransitions` entry. */
  key: string;
  title: string;
  /** The value of `${triggerEvent}`. */
  label: string;
}

export const triggers: Record<Trigger, TriggerDescription> = {
  connect: { key: 'Mqtt.OnInboundConnect', title: 'Connect', label: 'MQTT - Inbound CONNECT' },
  publish: { key: 'Mqtt.OnInboundPublish', title: 'Publish', label: 'MQTT - Inbound PUBLISH' },
  subscribe: { key: 'Mqtt.OnInboundSubscribe', title: 'Subscribe', label: 'MQTT - Inbound SUBSCRIBE' },
  disconnect: { key: 'Mqtt.OnInboundDisconnect', title: 'Disconnect', label: 'MQTT - Inbound DISCONNECT' },
  close: { key: 'Connection.OnDisconnect', title: 'Connection closed', label: 'Connection - Disconnect' },
  any: { key: 'Event.OnAny', title: 'Any event', label: 'Any' },
};

/** In the order in which their pipelines run: the named event before `Event.OnAny`. */
export const allTriggers: readonly Trigger[] = [...eventTypes, 'any'];
