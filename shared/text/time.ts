/**
 * ISO 8601, and what tools make of it: a space for the T, a comma or MQTTX's colon before the fraction, and
 * Mosquitto's Z in front of a local time's offset.
 */
const isoTime =
  /^(\d{4})[-/](\d\d)[-/](\d\d)[Tt ](\d\d:\d\d)(?:(:\d\d)(?:[.,:](\d{1,9}))?)? ?(?:[Zz]|UTC)?(?:([+-]\d\d):?(\d\d)?)?$/;

/** Milliseconds since 1970. A time without a zone is UTC, so that no result depends on where it is read. */
export function parseTime(text: string): number | undefined {
  const parts = isoTime.exec(text);
  if (!parts) return undefined;
  const [, year, month, day, clock, seconds = ':00', fraction = '0', hours = '+00', minutes = '00'] = parts;
  const time = Date.parse(`${year}-${month}-${day}T${clock}${seconds}.${fraction}${hours}:${minutes}`);
  return Number.isNaN(time) ? undefined : time;
}

/** Reads a count since 1970 as seconds, milliseconds, microseconds or nanoseconds, whichever is after 2001. */
export function epochMilliseconds(count: number): number | undefined {
  const time = [count * 1e3, count, count / 1e3, count / 1e6].find((each) => each >= 1e12 && each < 1e13);
  return time && Math.round(time);
}
