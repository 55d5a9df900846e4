import { printable } from '../text/wording';

/** One line of the audit log, in the format of HiveMQ's own. */

export interface AuditEntry {
  /** Local time with its offset: `2026-03-01T14:05:09,250+01:00`. */
  time: string;
  user: string;
  /** The address that the user connected from. */
  ip: string;
  /** The broker's host and port. */
  node: string;
  source: string;
  event: string;
}

const pad = (number: number, length = 2): string => String(number).padStart(length, '0');

export function auditTime(date: Date): string {
  const offset = -date.getTimezoneOffset();
  const local = new Date(date.getTime() + offset * 60_000).toISOString().slice(0, -1).replace('.', ',');
  return `${local}${offset < 0 ? '-' : '+'}${pad(Math.floor(Math.abs(offset) / 60))}:${pad(Math.abs(offset) % 60)}`;
}

const toEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** No line break, separator or change of writing direction survives, so no value can pass for a line or a field. */
const escape = (text: string): string => printable(text).replace(/[|\u202a-\u202e\u2066-\u2069]/g, toEscape);

const quoted = (text: string): string => `"${escape(text.replace(/["\\]/g, toEscape))}"`;

export const formatAuditLine = ({ time, user, ip, node, source, event }: AuditEntry): string =>
  `${time} | user:${quoted(user)} | IP:${quoted(ip)} | node:${quoted(node)} | source:${quoted(source)} | ${escape(event)}`;

/** Escapes stay as they are. A line in another format is all event. */
export function parseAuditLine(line: string): AuditEntry {
  const found =
    /^(\S+) \| user:"([^"]*)" \| IP:"([^"]*)" \| node:"([^"]*)" \| source:"([^"]*)" \| (.*)$/.exec(line);
  const [, time = '', user = '', ip = '', node = '', source = '', event = line] = found ?? [];
  return { time, user, ip, node, source, event };
}
