import { isObject, type Json } from '../json/value';
import { readableText } from '../mqtt/message';
import { epochMilliseconds, parseTime } from '../text/time';
import { quote } from '../text/wording';
import type { Note } from './format';

/** What other tools call an event's fields, in JSON and in a CSV header, and how they write the values. */

/** Without case and separators. Of two names in one record, the earlier counts. */
const names = {
  topic: 'topic topicname mqtttopic',
  payload: 'payload messagepayload mqttpayload message msg body data value',
  payloadBase64: 'payloadbase64 payloadb64 base64payload msgb64',
  encoding: 'payloadencoding encoding',
  payloadLength: 'payloadlen',
  event: 'event',
  clientId: 'clientid fromclientid client',
  qos: 'qos',
  retain: 'retain retained retainflag',
  userProperties: 'userproperties',
  timestamp: 'timestamp tst receivedat createat createdat datetime time ts date',
  properties: 'properties',
  packet: 'packet',
};

export type Field = keyof typeof names;

/** The key or column under which each field stands. */
export type FieldKeys = Partial<Record<Field, string>>;

export const plainName = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\(.*\)/, '')
    .replace(/[^a-z\d]/g, '');

export function fieldKeysOf(keys: readonly string[]): FieldKeys {
  const plain = keys.map(plainName);
  const found: FieldKeys = {};
  for (const [field, aliases] of Object.entries(names)) {
    const alias = aliases.split(' ').find((name) => plain.includes(name));
    if (alias) found[field as Field] = keys.includes(field) ? field : keys[plain.indexOf(alias)];
  }
  return found;
}

const qosNames = ['AT_MOST_ONCE', 'AT_LEAST_ONCE', 'EXACTLY_ONCE'];

/** What it cannot read stays as it is, for `readEvent` to refuse. So does `retainOf`. */
export function qosOf(value: Json | undefined): Json | undefined {
  if (typeof value !== 'string') return value;
  if (qosNames.includes(value)) return qosNames.indexOf(value);
  return /^\s*\d([.,]0+)?\s*$/.test(value) ? parseInt(value) : value;
}

/** A spreadsheet writes true and false in its user's language. */
const trueWords = /^(1([.,]0+)?|true|t|yes|y|wahr|ja|vrai|oui|verdadero|verdadeiro|vero|waar|sant|prawda)$/i;
const falseWords = /^(0([.,]0+)?|false|f|no|n|falsch|nein|faux|non|falso|onwaar|falskt|fałsz)$/i;

export function retainOf(value: Json | undefined): Json | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return value;
  const word = String(value).trim();
  return trueWords.test(word) || (falseWords.test(word) ? false : value);
}

/** A time that could be read in two ways, as 01/02/2026 can, is left out: the message itself is still good. */
export function timeOf(value: Json | undefined, line: number, note: Note): number | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  const text = typeof value === 'string' ? value.trim() : JSON.stringify(value);
  const time = parseTime(text) ?? epochMilliseconds(Number(text));
  if (time === undefined)
    note(
      `Times such as ${quote(text)} on line ${line} are ignored. Write them as ISO 8601, or as seconds since 1970.`,
      'time',
    );
  return time;
}

/** The bytes of a Node.js Buffer, as Node-RED and MQTTX write one in JSON. */
export function bufferOf(value: Json | undefined): Uint8Array | undefined {
  if (!isObject(value)) return undefined;
  const { type, data } = value;
  const isByte = (item: Json): boolean => typeof item === 'number' && (item & 0xff) === item;
  return type === 'Buffer' && Array.isArray(data) && data.every(isByte)
    ? Uint8Array.from(data as number[])
    : undefined;
}

/** Whether a tool printed binary data as if it were text. */
export const looksBinary = (text: string): boolean => readableText(text) === undefined;

export const binaryFault =
  'its payload is binary, which this form does not keep whole: record with "sluice capture", or with mosquitto_sub -F "%t %x"';
