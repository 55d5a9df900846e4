/** The ways in which devices write a time. */

const clock = String.raw`\d{2}:\d{2}(:\d{2}([.,]\d{1,9})?)?`;
const isoDate = String.raw`\d{4}-\d{2}-\d{2}`;

export interface TimeFormat {
  type: 'string' | 'number';
  name: string;
  /** The JSON Schema keywords that allow just this format. A broker enforces a pattern, but may not a `format`. */
  pattern?: string;
  range?: [minimum: number, maximum: number];
}

const text = (name: string, pattern: string): TimeFormat => ({
  type: 'string',
  name,
  pattern: `^${pattern}$`,
});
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
