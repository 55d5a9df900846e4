import type { Payload, Qos, UserProperty } from '../../../shared/mqtt/message';
import type { Properties, Version } from './packets';
import { noProperties, propertyTable, userPropertyId } from './properties';

/** PUBLISH is written here: mqtt-packet would regroup the user properties by name, and it is the hot path. */

export interface OutboundPublish {
  topic: string;
  payload: Payload;
  qos: Qos;
  retain: boolean;
  dup: boolean;
  messageId: number;
  /** Of these, only what a broker passes on is written. */
  properties: Readonly<Properties>;
  userProperties: readonly UserProperty[];
  identifiers: readonly number[] | undefined;
  expiry: number | undefined;
  alias: number | undefined;
}

const maxLength = 2 ** 28 - 1;
const noBytes = Buffer.alloc(0);

const varIntSize = (value: number): number =>
  value < 2 ** 7 ? 1 : value < 2 ** 14 ? 2 : value < 2 ** 21 ? 3 : 4;

function writeVarInt(bytes: Buffer, start: number, value: number): number {
  let at = start;
  let rest = value;
  for (; rest >= 0x80; rest >>= 7) bytes[at++] = (rest & 0x7f) | 0x80;
  bytes[at] = rest;
  return at + 1;
}

const sizeOf = (field: Payload): number =>
  typeof field === 'string' ? Buffer.byteLength(field) : field.length;

function writeBytes(bytes: Buffer, at: number, field: Payload): number {
  if (typeof field === 'string') return at + bytes.write(field, at);
  bytes.set(field, at);
  return at + field.length;
}

/** For a short text, this is quicker than a call into Node. */
function writeAscii(bytes: Buffer, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
  return at + text.length;
}

/** With its length in front. */
function writeField(bytes: Buffer, at: number, field: Payload): number {
  const end = writeBytes(bytes, at + 2, field);
  bytes.writeUInt16BE(end - at - 2, at);
  return end;
}

const fits = (field: Payload): boolean =>
  sizeOf(field) <= 0xffff && (typeof field !== 'string' || !field.includes('\0'));

function writeProperties(packet: OutboundPublish): Buffer | undefined {
  const { properties, userProperties, identifiers, expiry, alias } = packet;
  const hasNone = properties === noProperties && userProperties.length === 0;
  if (hasNone && (expiry ?? alias ?? identifiers) === undefined) return noBytes;
  const fields: [id: number, ...Payload[]][] = [];
  for (const name of ['contentType', 'responseTopic', 'correlationData'] as const) {
    const value = properties[name];
    if (value !== undefined) fields.push([propertyTable[name].id, value]);
  }
  for (const { name, value } of userProperties) fields.push([userPropertyId, name, value]);
  const format = properties.payloadFormatIndicator;

  let room = 10 + 5 * (identifiers?.length ?? 0);
  for (const [, ...values] of fields)
    for (const value of values) {
      if (!fits(value)) return undefined;
      room += 3 + sizeOf(value);
    }
  const bytes = Buffer.allocUnsafe(room);
  let at = 0;
  const open = (name: keyof typeof propertyTable): number => bytes.writeUInt8(propertyTable[name].id, at);
  if (format !== undefined) at = bytes.writeUInt8(format, open('payloadFormatIndicator'));
  if (expiry !== undefined) at = bytes.writeUInt32BE(expiry, open('messageExpiryInterval'));
  if (alias !== undefined) at = bytes.writeUInt16BE(alias, open('topicAlias'));
  for (const identifier of identifiers ?? [])
    at = writeVarInt(bytes, open('subscriptionIdentifier'), identifier);
  for (const [id, ...values] of fields) {
    bytes[at++] = id;
    for (const value of values) at = writeField(bytes, at, value);
  }
  return bytes.subarray(0, at);
}

/** Undefined for what a policy can make but MQTT cannot carry, such as a property of over 65,535 bytes. */
export function writePublish(packet: OutboundPublish, version: Version): Buffer | undefined {
  const { topic, payload, qos } = packet;
  const properties = version === 5 ? writeProperties(packet) : noBytes;
  const topicSize = sizeOf(topic);
  if (!properties || topicSize > 0xffff) return undefined;
  const propertiesSize = version === 5 ? varIntSize(properties.length) + properties.length : 0;
  const length = 2 + topicSize + (qos > 0 ? 2 : 0) + propertiesSize + sizeOf(payload);
  if (length > maxLength) return undefined;

  const bytes = Buffer.allocUnsafe(1 + varIntSize(length) + length);
  bytes[0] = 0x30 | (packet.dup ? 8 : 0) | (qos << 1) | (packet.retain ? 1 : 0);
  let at = bytes.writeUInt16BE(topicSize, writeVarInt(bytes, 1, length));
  at = topicSize === topic.length ? writeAscii(bytes, at, topic) : writeBytes(bytes, at, topic);
  if (qos > 0) at = bytes.writeUInt16BE(packet.messageId, at);
  if (version === 5) at = writeVarInt(bytes, at, properties.length);
  if (properties.length > 0) at = writeBytes(bytes, at, properties);
  writeBytes(bytes, at, payload);
  return bytes;
}
