import type { Json } from '../json/value';
import { timeFormats, type TimeFormat } from '../schema/time-formats';

/** What discovery tells apart in a payload: JSON's types and, within strings and numbers, the ways to write a time. */

const patterns = timeFormats.flatMap((format) =>
  format.pattern ? { format, regex: new RegExp(format.pattern) } : [],
);
const epochs = timeFormats.flatMap((format) =>
  format.range ? { format, from: format.range[0], to: format.range[1] } : [],
);

/** A number is a time only under a name that says so: a meter's reading may be as large. */
export function timeFormatOf(value: Json | undefined, role: KeyRole): TimeFormat | undefined {
  if (typeof value === 'number' && role === 'time')
    for (const { format, from, to } of epochs) if (value >= from && value <= to) return format;
  if (typeof value === 'string' && value.length >= 10 && value.charCodeAt(0) <= 0x39)
    for (const { format, regex } of patterns) if (regex.test(value)) return format;
  return undefined;
}

export const typeOf = (value: Json | undefined): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

/** An `id` is data, as in an object keyed by serial numbers. A `tag` says what kind of device or message this is. */
export type KeyRole = 'id' | 'time' | 'tag' | 'plain';

const timeWord =
  /^(t|when|created|updated|sent|observed|recorded|received|measured)$|time|stamp|epoch|(^|[_-])(at|ts|tst|date|seen|utc|unix)([_-]|$)/i;
const durationWord =
  /(^|[_-])(up|run|life|on|cycle|down|idle|total|operating)[_-]?time|duration|elapsed|timeout|timer/i;

export function roleOf(key: string): KeyRole {
  if (/\d{5}|^([\da-f]{2}[:-]){5}|^(?=.*\d)[\da-f-]{8,}$/i.test(key)) return 'id';
  const words = key.replace(/([a-z])([A-Z])/g, '$1_$2');
  if (timeWord.test(words) && !durationWord.test(words)) return 'time';
  return /^((device|sensor|message|msg|event)[_-]?)?(type|kind)$/i.test(key) ? 'tag' : 'plain';
}

/** Below this depth a payload is not looked at. */
export const maxDepth = 32;
export const maxTagLength = 24;
