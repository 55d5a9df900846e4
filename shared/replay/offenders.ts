import type { EventJson } from '../engine/event';

/** A topic, and its client where that is known, that sent invalid messages. It is printed as JSON, so its fields are stable. */
export interface Offender {
  topic: string;
  clientId?: string;
  /** All its messages, and the invalid ones. */
  total: number;
  invalid: number;
  /** The commonest first. One message may have several. */
  causes: { cause: string; count: number }[];
  /** An invalid message, and its line in the capture. */
  example: EventJson;
  line?: number;
}

/** The worst first: most invalid messages, then the larger share. */
export const compareOffenders = (a: Offender, b: Offender): number =>
  b.invalid - a.invalid || a.total - b.total || a.topic.localeCompare(b.topic, 'en', { numeric: true });
