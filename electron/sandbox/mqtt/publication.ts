import { payloadText, type Message, type Qos, type UserProperty } from '../../../shared/mqtt/message';
import type { MessageTrace } from '../tracing/message-trace';
import type { Envelope } from '../wire/packets';

/** A message that has passed the policies. All its deliveries share it. */
export interface Publication extends Envelope {
  /** The publisher's client id, for No Local. */
  from: string;
  expiresAt: number | undefined;
  /** What it costs to keep; 0 until something keeps it. */
  weight: number;
  /** Set if it is traced. */
  journey: MessageTrace | undefined;
}

/** A publication on its way to one client. */
export interface Delivery {
  publication: Publication;
  qos: Qos;
  retain: boolean;
  /** Of the subscriptions that it matched. */
  identifiers: number[] | undefined;
  /** In place of the message's own, if it carries a trace context. */
  userProperties: readonly UserProperty[] | undefined;
  /** Offers it to the other members of its shared subscription. */
  handBack: (() => void) | undefined;
}

/** `message` is what the policies made of the one in the envelope. */
export function publicationOf(
  message: Message,
  sent: Envelope,
  from: string,
  journey?: MessageTrace,
): Publication {
  let { properties } = sent;
  const isRewritten = message.payload !== sent.message.payload;
  if (properties.payloadFormatIndicator && isRewritten && payloadText(message.payload) === undefined)
    properties = { ...properties, payloadFormatIndicator: undefined };
  const seconds = properties.messageExpiryInterval;
  const expiresAt = seconds === undefined ? undefined : Date.now() + seconds * 1000;
  return { message, properties, from, expiresAt, weight: 0, journey };
}

export const hasExpired = ({ expiresAt }: Publication): boolean =>
  expiresAt !== undefined && Date.now() >= expiresAt;

export const lower = (a: Qos, b: Qos): Qos => (a < b ? a : b);

const overheadBytes = 400;

/** Readies it for storing, and gives its weight. A payload as read is a view that holds a whole chunk alive. */
export function keep(publication: Publication): number {
  if (publication.weight > 0) return publication.weight;
  const { message, properties } = publication;
  const { topic, payload, userProperties } = message;
  if (typeof payload !== 'string' && payload.buffer.byteLength > payload.length)
    publication.message = { ...message, payload: new Uint8Array(payload) };
  const { contentType, responseTopic, correlationData } = properties;
  let weight = overheadBytes;
  for (const field of [topic, payload, contentType, responseTopic, correlationData])
    weight += field?.length ?? 0;
  for (const { name, value } of userProperties) weight += 64 + name.length + value.length;
  return (publication.weight = weight);
}
