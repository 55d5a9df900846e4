import type { Json } from '../json/value';

/** What discovery tells apart in a payload: JSON's types and, within strings and numbers, the ways to write a time. */

const clock = String.raw`\d{2}:\d{2}(:\d{2}([.,]\d{1,9})?)?`;
const isoDate = String.raw`\d{4}-\d{2}-\d{2}`;

export interface TimeFormat {
  type: 'string' | 'number';
  name: string;
  /** The JSON Schema keywords that allow just this format. A broker enforces a pattern, but may not a `format`. */
  pattern?: string;
  range?: [minimum: number, maximum: number];
}

const text = (name: string, pattern: string): TimeFormat => ({ type: 'string', name, pattern: `^${pattern}$` });
/** From 2001 to 2286, so that no healthy clock leaves it. */
const epoch = (unit: string, perSecond: number): TimeFormat => ({
  type: 'number',
  name: `${unit} since 1970`,
  range: [1e9 * perSecond, 1e10 * perSecond - perSecond],
});

export const timeFormats: readonly TimeFormat[] = [
  text('ISO 8601 with a zone', String.raw`${isoDate}T${clock}(Z|[+-]\d{2}(:?\d{2})?)`),
  text('ISO 8601 with no zone', `${isoDate}T${clock}`),
  text('a date, a space and a time', String.raw`${isoDate} ${clock}( ?(Z|UTC|[+-]\d{2}(:?\d{2})?))?`),
  text('a date alone', isoDate),
  text('a date with the year last', String.raw`\d{2}[./-]\d{2}[./-]\d{4}([ ,T].*)?`),
  epoch('seconds', 1),
  epoch('milliseconds', 1e3),
  epoch('microseconds', 1e6),
  epoch('nanoseconds', 1e9),
];

const patterns = timeFormats.flatMap((format) => (format.pattern ? { format, regex: new RegExp(format.pattern) } : []));
const epochs = timeFormats.flatMap((format) => (format.range ? { format, from: format.range[0], to: format.range[1] } : []));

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

export function roleOf(key: string): KeyRole {
  if (/\d{5}|^([\da-f]{2}[:-]){5}|^(?=.*\d)[\da-f-]{8,}$/i.test(key)) return 'id';
  if (/^(t|ts|tst)$|time|date|stamp|epoch|[_-](at|ts|seen)$/i.test(key) || /[a-z](At|Ts|Seen)$/.test(key)) return 'time';
  return /^((device|sensor|message|msg|event)[_-]?)?(type|kind)$/i.test(key) ? 'tag' : 'plain';
}

/** Below this depth a payload is not looked at. */
export const maxDepth = 32;
export const maxTagLength = 24;
