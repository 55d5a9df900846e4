import type { IConnectPacket, IPublishPacket, UserProperties } from 'mqtt-packet';
import type { Qos, UserProperty } from '../../../shared/mqtt/message';
import type { Delivery } from './router';

/** Between mqtt-packet's packets and the engine's messages. */

export const reasonCodes = {
  success: 0x00,
  noSubscriber: 0x10,
  noSubscription: 0x11,
  refused: 0x80,
  malformed: 0x81,
  protocolError: 0x82,
  keepAliveTimeout: 0x8d,
  takenOver: 0x8e,
  badFilter: 0x8f,
  badTopic: 0x90,
  tooLarge: 0x95,
} as const;

export function deliveryOf(packet: IPublishPacket | NonNullable<IConnectPacket['will']>): Delivery {
  const given: IPublishPacket['properties'] = packet.properties;
  const userProperties = Object.entries(given?.userProperties ?? {}).flatMap(([name, values]) =>
    [values].flat().map((value) => ({ name, value })),
  );
  const { topic, payload, qos = 0, retain = false } = packet;
  const passedOn = ['contentType', 'correlationData', 'responseTopic', 'payloadFormatIndicator'];
  return {
    message: { topic, payload, qos, retain, userProperties },
    properties: given && Object.fromEntries(Object.entries(given).filter(([key]) => passedOn.includes(key))),
  };
}

function byName(list: readonly UserProperty[]): UserProperties {
  const grouped = new Map<string, string[]>();
  for (const { name, value } of list) grouped.set(name, [...(grouped.get(name) ?? []), value]);
  return Object.fromEntries(grouped);
}

export function publishPacket(
  { message, properties }: Delivery,
  flags: { qos: Qos; retain: boolean; messageId?: number },
): IPublishPacket {
  const { topic, payload, userProperties } = message;
  return {
    cmd: 'publish',
    topic,
    payload:
      typeof payload === 'string' ? payload : Buffer.from(payload.buffer, payload.byteOffset, payload.length),
    dup: false,
    ...flags,
    properties:
      userProperties.length > 0 ? { ...properties, userProperties: byName(userProperties) } : properties,
  };
}
