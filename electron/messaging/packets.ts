import type { IClientPublishOptions, IPublishPacket } from 'mqtt';
import { isUtf8 } from 'node:buffer';
import type { Payload, UserProperty } from '../../shared/mqtt/message';
import type { MessageProperties, Received, WireMessage } from '../../shared/traffic/message';

/** Between mqtt.js's packets and Sluice's messages. */

/** A copy, since a packet's bytes are a view that would keep all that was read with it alive. */
const copyOf = (payload: Buffer | string): Payload =>
  typeof payload === 'string' || isUtf8(payload) ? payload.toString() : new Uint8Array(payload);

const none: readonly UserProperty[] = [];

function propertiesOf({ properties = {} }: IPublishPacket): MessageProperties | undefined {
  const { contentType, responseTopic, correlationData, messageExpiryInterval, payloadFormatIndicator } =
    properties;
  if (
    (contentType ?? responseTopic ?? correlationData ?? messageExpiryInterval ?? payloadFormatIndicator) ===
    undefined
  )
    return undefined;
  return {
    contentType,
    responseTopic,
    correlationData: correlationData && new Uint8Array(correlationData),
    messageExpiryInterval,
    payloadFormatIndicator,
  };
}

export function receivedOf(packet: IPublishPacket): Received {
  const { topic, payload, qos, retain } = packet;
  const pairs = packet.properties?.userProperties;
  return {
    topic,
    payload: copyOf(payload),
    qos,
    retain,
    userProperties: pairs
      ? Object.entries(pairs).flatMap(([name, values]) => [values].flat().map((value) => ({ name, value })))
      : none,
    properties: propertiesOf(packet),
    time: Date.now(),
    size: payload.length,
  };
}

/** mqtt.js takes user properties by name, so those of one name go out together. */
export function publishOptionsOf({
  qos,
  retain,
  userProperties,
  properties = {},
}: WireMessage): IClientPublishOptions {
  const byName = new Map<string, string[]>();
  for (const { name, value } of userProperties) byName.set(name, [...(byName.get(name) ?? []), value]);
  const given = Object.entries({
    ...properties,
    correlationData: properties.correlationData && Buffer.from(properties.correlationData),
    userProperties: byName.size > 0 ? Object.fromEntries(byName) : undefined,
  }).filter(([, value]) => value !== undefined);
  return { qos, retain, ...(given.length > 0 && { properties: Object.fromEntries(given) }) };
}
