import { Failure } from '../failure';
import { isObject, type Json } from '../json/value';
import { payloadFields, type Message, type Payload, type UserProperty } from '../mqtt/message';
import { topicFault } from '../mqtt/topic';
import { eventTypes, type EventType } from '../policy/events';
import { fromBase64 } from '../text/bytes';
import { parseTime } from '../text/time';
import { listOf, quote } from '../text/wording';
import type { ClientEvent } from './trace';

/** Events as captures, tests and the Run panel write them. Read by hand, since a replay reads millions. */

// A type, not an interface, so that it passes for JSON.
export type EventJson = {
  event?: EventType;
  topic?: string;
  payload?: string;
  payloadBase64?: string;
  clientId?: string;
  qos?: number;
  retain?: boolean;
  userProperties?: { name: string; value: string }[];
  timestamp?: number | string;
};

export const defaultClientId = 'client-1';

/** Names the field at fault, for those who can point at it. */
export class EventFault extends Failure {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

function refuse(field: string, fault: string): never {
  throw new EventFault(field, `"${field}" ${fault}`);
}

function readPayload(payload: Json | undefined, base64: Json | undefined): Payload {
  if (base64 === undefined || base64 === null) {
    if (typeof payload === 'string') return payload;
    return refuse('payload', payload === undefined ? 'is missing' : 'must be text: put the JSON in a string');
  }
  if (payload !== undefined && payload !== null)
    return refuse('payloadBase64', 'cannot stand beside "payload"');
  return (
    (typeof base64 === 'string' ? fromBase64(base64) : undefined) ?? refuse('payloadBase64', 'is not base64')
  );
}

const noProperties: readonly UserProperty[] = [];

/** An object of names and values, as mqtt.js writes them, is taken too. */
function readProperties(properties: Json | undefined): readonly UserProperty[] {
  if (properties === undefined || properties === null) return noProperties;
  const list = isObject(properties)
    ? Object.entries(properties).flatMap(([name, values]) =>
        [values].flat().map((value) => ({ name, value })),
      )
    : properties;
  const wrong = (): never => refuse('userProperties', 'must be a list of { "name", "value" }, both text');
  if (!Array.isArray(list)) return wrong();
  return list.map((property) =>
    isObject(property) && typeof property.name === 'string' && typeof property.value === 'string'
      ? { name: property.name, value: property.value }
      : wrong(),
  );
}

function readTimestamp(timestamp: Json | undefined): number | undefined {
  if (timestamp === undefined || timestamp === null) return undefined;
  if (typeof timestamp === 'number') return timestamp;
  return (
    (typeof timestamp === 'string' ? parseTime(timestamp) : undefined) ??
    refuse('timestamp', 'must be milliseconds since 1970, or an ISO 8601 time')
  );
}

/** Throws an EventFault, whose message is a clause with no full stop. */
export function readEvent(json: Json | undefined): ClientEvent {
  if (!isObject(json))
    throw new EventFault('', 'an event must be an object, such as {"topic": "a/b", "payload": "{}"}');
  const type = (json.event ?? 'publish') as EventType;
  const clientId = json.clientId ?? defaultClientId;
  if (typeof clientId !== 'string') return refuse('clientId', 'must be text');
  const timestamp = readTimestamp(json.timestamp);
  if (type !== 'publish') {
    if (!eventTypes.includes(type)) refuse('event', `must be ${listOf(eventTypes, 'or')}`);
    return { type, clientId, timestamp, message: undefined };
  }

  const { topic } = json;
  const qos = json.qos ?? 0;
  const retain = json.retain ?? false;
  if (typeof topic !== 'string') return refuse('topic', topic === undefined ? 'is missing' : 'must be text');
  const fault = topicFault(topic);
  if (fault) throw new EventFault('topic', `the topic ${quote(topic)} is not valid: ${fault}`);
  if (qos !== 0 && qos !== 1 && qos !== 2) return refuse('qos', 'must be 0, 1 or 2');
  if (typeof retain !== 'boolean') return refuse('retain', 'must be true or false');
  const payload = readPayload(json.payload, json.payloadBase64);
  const message: Message = {
    topic,
    payload,
    qos,
    retain,
    userProperties: readProperties(json.userProperties),
  };
  return { type, clientId, timestamp, message };
}

/** The shortest JSON that `readEvent` reads back as the same event. */
export function writeEvent({ type, clientId, timestamp, message }: ClientEvent): EventJson {
  const json: EventJson = message
    ? { topic: message.topic, ...payloadFields(message.payload) }
    : { event: type };
  if (clientId !== defaultClientId) json.clientId = clientId;
  if (message?.qos) json.qos = message.qos;
  if (message?.retain) json.retain = true;
  if (message?.userProperties.length) json.userProperties = [...message.userProperties];
  if (timestamp !== undefined) json.timestamp = timestamp;
  return json;
}
