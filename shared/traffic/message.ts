import { writeEvent, defaultClientId, type EventJson } from '../engine/event';
import type { ClientEvent } from '../engine/trace';
import type { Message } from '../mqtt/message';

/** The MQTT 5 properties that no policy sees, and that a capture therefore leaves out. */
export interface MessageProperties {
  contentType?: string;
  responseTopic?: string;
  correlationData?: Uint8Array;
  /** In seconds. */
  messageExpiryInterval?: number;
  /** The payload is declared to be UTF-8. */
  payloadFormatIndicator?: boolean;
}

export interface WireMessage extends Message {
  properties?: MessageProperties;
}

/** A message as a subscriber got it. */
export interface Received extends WireMessage {
  /** When it arrived, in milliseconds since 1970. */
  time: number;
  /** Of the payload, in bytes. */
  size: number;
}

/** MQTT does not tell a subscriber who published. */
export const eventOf = ({ time, topic, payload, qos, retain, userProperties }: Received): ClientEvent => ({
  type: 'publish',
  clientId: defaultClientId,
  timestamp: time,
  message: { topic, payload, qos, retain, userProperties },
});

/** As a line of a capture has it. */
export const eventJsonOf = (message: Received): EventJson => writeEvent(eventOf(message));

/** About how much memory it holds, for the buffer's limits. */
export function weightOf({ topic, size, userProperties, properties }: Received): number {
  const { contentType = '', responseTopic = '', correlationData = '' } = properties ?? {};
  let weight = 200 + topic.length + size + contentType.length + responseTopic.length + correlationData.length;
  for (const { name, value } of userProperties) weight += 50 + name.length + value.length;
  return weight;
}
