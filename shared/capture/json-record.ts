import { readEvent } from '../engine/event';
import type { ClientEvent } from '../engine/trace';
import { Failure } from '../failure';
import { memberText, stringsIn } from '../json/member-text';
import { parseJson } from '../json/parse';
import { asObject, isObject, type Json, type JsonObject } from '../json/value';
import { eventTypes } from '../policy/events';
import { toBase64, toUtf8 } from '../text/bytes';
import {
  binaryFault,
  bufferOf,
  fieldKeysOf,
  looksBinary,
  plainName,
  qosOf,
  retainOf,
  timeOf,
  type FieldKeys,
} from './fields';
import type { CaptureReader, Head, Note } from './format';

/** One message as a JSON object, whichever tool wrote it: Sluice, mosquitto_sub, MQTTX, Node-RED or a script. */

/** Whether it is a message with its topic, and not a payload that happens to be JSON. */
export function isEnvelope(text: string, { mayBeBare }: Head): boolean {
  const json = parseJson(text).value;
  if (!isObject(json)) return false;
  const { topic, payload, payloadBase64 } = fieldKeysOf(Object.keys(json));
  if (topic === undefined) return 'clientId' in json && eventTypes.some((type) => type === json.event);
  if (typeof json[topic] !== 'string') return false;
  // A payload may well have a "topic" and a "value" of its own.
  return (
    payloadBase64 !== undefined || (payload !== undefined && (!mayBeBare || plainName(payload) === 'payload'))
  );
}

export const isComment = (line: string): boolean => /^\s*(\/\/|#)/.test(line);

function parse(text: string, line: number): Json {
  try {
    // No depth check: nothing walks an event's unknown fields.
    return JSON.parse(text) as Json;
  } catch {
    const { line: within = 1, column, message } = parseJson(text).fault ?? {};
    const place = within > 1 ? `line ${line + within - 1}, column ${column}` : `column ${column}`;
    throw new Failure(`it is not JSON: at ${place}, ${message}`);
  }
}

/** With -F %j, mosquitto_sub writes the payload as a string, and with %J as JSON. Only its length tells which. */
function mosquittoPayload(value: string, length: number, written: () => string): string {
  const isBinary = looksBinary(value);
  if (value.length === length && !isBinary) return value;
  // Of binary data, only ASCII comes through a text file unchanged, and only up to a zero byte.
  if (toUtf8(value).length === length && (!isBinary || value.length === length)) return value;
  if (!isBinary && toUtf8(written()).length === length) return written();
  if (value === '' || isBinary) throw new Failure(binaryFault);
  return value;
}

function payloadOf(json: JsonObject, keys: FieldKeys, text: string): Json | undefined {
  const { payload: key, payloadLength } = keys;
  if (key === undefined) return undefined;
  const [value, length] = [json[key], payloadLength && json[payloadLength]];
  const written = (): string => memberText(text, key) ?? '';
  if (typeof length !== 'number') return typeof value === 'string' || value === null ? value : written();
  if (typeof value === 'string') return mosquittoPayload(value, length, written);
  return length === 0 ? '' : written();
}

/** Mosquitto repeats a name as a key, which parsing would lose. */
function mosquittoProperties(text: string): JsonObject[] {
  const strings = stringsIn(memberText(memberText(text, 'properties') ?? '', 'user-properties') ?? '');
  return strings.flatMap((name, at) => (at % 2 === 0 ? { name, value: strings[at + 1] ?? '' } : []));
}

const nothing: JsonObject = {};

function eventOf(json: JsonObject, keys: FieldKeys, text: string, line: number, note: Note): ClientEvent {
  const get = (key: string | undefined): Json | undefined => (key === undefined ? undefined : json[key]);
  // MQTTX's command prints the whole packet, with the payload's own bytes.
  const packet = asObject(get(keys.packet) ?? nothing);
  const properties = asObject(get(keys.properties) ?? packet.properties ?? nothing);
  const bytes = bufferOf(packet.payload) ?? bufferOf(get(keys.payload));
  const isBase64 = get(keys.encoding) === 'base64';
  const time = get(keys.timestamp);
  const [type, clientId] = [get(keys.event), get(keys.clientId)];
  const base64 = bytes ? toBase64(bytes) : get(isBase64 ? keys.payload : keys.payloadBase64);
  return readEvent({
    event: type === 'message.publish' || type === 'message' ? undefined : type,
    topic: get(keys.topic),
    payload:
      bytes || isBase64 || (base64 && keys.payload !== 'payload') ? undefined : payloadOf(json, keys, text),
    payloadBase64: base64,
    clientId: isObject(clientId) ? undefined : clientId,
    qos: qosOf(get(keys.qos) ?? packet.qos),
    retain: retainOf(get(keys.retain) ?? packet.retain),
    userProperties: properties['user-properties']
      ? mosquittoProperties(text)
      : (get(keys.userProperties) ?? properties.userProperties),
    // Sluice's own field is in milliseconds, however small.
    timestamp: keys.timestamp === 'timestamp' && typeof time === 'number' ? time : timeOf(time, line, note),
  });
}

function hasKeys(json: JsonObject, names: readonly string[]): boolean {
  let at = 0;
  for (const name in json) if (name !== names[at++]) return false;
  return at === names.length;
}

export function jsonRecordReader({ note }: Head): CaptureReader['read'] {
  let lastNames: string[] = [];
  let keys: FieldKeys = {};
  return (text, line) => {
    if (text.charCodeAt(0) !== 0x7b && isComment(text)) return undefined;
    const json = parse(text, line);
    if (!isObject(json)) return readEvent(json);
    // A file's records nearly always have the same keys.
    if (!hasKeys(json, lastNames)) keys = fieldKeysOf((lastNames = Object.keys(json)));
    return eventOf(json, keys, text, line, note);
  };
}
