import { defaultClientId, writeEvent, type EventJson } from '../engine/event';
import type { ClientEvent, Trace } from '../engine/trace';
import { detached, type Message } from '../mqtt/message';
import { pushed } from '../pushed';
import { timeFormats } from '../schema/time-formats';
import { hashOf } from '../text/hash';
import { shorten } from '../text/wording';
import { HashCounter } from './hash-counter';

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
  /** Set if the example has only the start of a large payload. */
  isExampleCut?: true;
}

type Rank = Pick<Offender, 'topic' | 'total' | 'invalid'>;

/** The worst first: most invalid messages, then the larger share. */
export const compareOffenders = (a: Rank, b: Rank): number =>
  b.invalid - a.invalid ||
  a.total - b.total ||
  a.topic.length - b.topic.length ||
  (a.topic === b.topic ? 0 : a.topic < b.topic ? -1 : 1);

// These bound the memory, whatever the traffic holds.
const maxOffenders = 10_000;
const maxCauses = 10;
const maxExampleBytes = 256 * 1024;
const maxAllExampleBytes = 32 * 2 ** 20;
const cutLength = 200;

const timePatterns = timeFormats.flatMap(({ pattern }) =>
  pattern ? `is not matching the pattern ${shorten(pattern).slice(0, -1)}` : [],
);

/** The patterns that discovery writes for times mean nothing to a reader. */
export function plainCause(reason: string): string {
  const pattern = timePatterns.find((each) => reason.includes(each));
  return pattern ? `${reason.slice(0, reason.indexOf(pattern))}has another time format` : reason;
}

/** Why the data policies found a message invalid. Undefined if they did not. */
function causesIn({ policies }: Trace): string[] | undefined {
  let causes: string[] | undefined;
  for (const policy of policies) {
    if (policy.kind !== 'data' || policy.valid !== false) continue;
    causes ??= [];
    for (const { valid, schemas } of policy.validators)
      if (valid === false)
        for (const { violations } of schemas)
          for (const { reason } of violations) if (!causes.includes(reason)) causes = pushed(causes, reason);
  }
  return causes;
}

interface Entry {
  first: ClientEvent & { message: Message };
  isCut: boolean;
  line: number | undefined;
  invalid: number;
  causes: Offender['causes'];
}

/** Counts messages by topic and client, and keeps the causes and an example of those that are invalid. */
export class OffenderTally {
  /** Invalid messages whose senders there was no room for. */
  unlisted = 0;
  private readonly totals = new HashCounter();
  private readonly entries = new Map<number, Entry>();
  private hasClientIds = false;
  private exampleBytes = 0;

  get size(): number {
    return this.entries.size;
  }

  add(trace: Trace, line?: number): void {
    const { message, clientId } = trace.event;
    if (!message) return;
    const sender = hashOf(message.topic, hashOf(clientId));
    this.totals.add(sender);
    this.hasClientIds ||= clientId !== defaultClientId;
    const causes = causesIn(trace);
    if (!causes) return;
    const entry = this.entries.get(sender) ?? this.newEntry(sender, trace.event, message, line);
    if (!entry) return void this.unlisted++;
    entry.invalid++;
    for (const cause of causes) {
      const known = entry.causes.find((each) => each.cause === cause);
      if (known) known.count++;
      else if (entry.causes.length < maxCauses) entry.causes = pushed(entry.causes, { cause, count: 1 });
    }
  }

  private newEntry(
    sender: number,
    event: ClientEvent,
    message: Message,
    line: number | undefined,
  ): Entry | undefined {
    if (this.entries.size >= maxOffenders) return undefined;
    const { topic, payload } = message;
    const isCut =
      payload.length > Math.max(cutLength, Math.min(maxExampleBytes, maxAllExampleBytes - this.exampleBytes));
    const kept = isCut ? payload.slice(0, cutLength) : payload;
    this.exampleBytes += kept.length;
    const first = {
      ...event,
      message: { ...message, topic: detached(topic), payload: detached(kept) },
    };
    const entry = { first, isCut, line, invalid: 0, causes: [] };
    this.entries.set(sender, entry);
    return entry;
  }

  /** The worst first. */
  list(limit = Infinity): Offender[] {
    const ranked = Array.from(this.entries, ([sender, entry]) => ({
      entry,
      topic: entry.first.message.topic,
      invalid: entry.invalid,
      total: Math.max(entry.invalid, this.totals.get(sender)),
    })).sort(compareOffenders);
    return ranked.slice(0, limit).map(({ topic, total, invalid, entry: { first, isCut, causes, line } }) => ({
      topic,
      clientId: this.hasClientIds ? first.clientId : undefined,
      total,
      invalid,
      causes: causes
        .map(({ cause, count }) => ({ cause: plainCause(cause), count }))
        .sort((a, b) => b.count - a.count),
      example: writeEvent(first),
      isExampleCut: isCut || undefined,
      line,
    }));
  }
}
