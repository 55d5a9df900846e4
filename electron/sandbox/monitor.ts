import type { LifecycleEvent, SandboxLogLine } from '../../shared/api/sandbox';
import type { Trace } from '../../shared/engine/trace';
import { countOf, quote, shorten } from '../../shared/text/wording';
import { inBatches, type Batches } from './batches';
import type { DeliveryOutcome } from './delivery-outcome';

const maxAtOnce = 500;
const maxLineLength = 4000;
const maxMetrics = 1000;
/** The same warning is logged at most once in this time. */
const repeatMilliseconds = 10_000;

export interface MonitorNotices {
  log(lines: SandboxLogLine[]): unknown;
  lifecycle(events: LifecycleEvent[]): unknown;
}

/** The sandbox's log, lifecycle feed and counters. */
export class Monitor {
  readonly counts = {
    received: 0,
    dropped: 0,
    refused: 0,
    sent: 0,
    queueFull: 0,
    expired: 0,
    tooLarge: 0,
    offline: 0,
    notRetained: 0,
  };
  /** What policies count, by metric name. */
  readonly metrics = new Map<string, number>();
  private readonly lines: Batches<SandboxLogLine>;
  private readonly events: Batches<LifecycleEvent>;
  private readonly warned = new Set<string>();

  constructor(notices: MonitorNotices) {
    this.lines = inBatches(maxAtOnce, (lines, skipped) => {
      const message = `Too busy to show ${countOf(skipped, 'more line')}.`;
      notices.log(skipped > 0 ? [...lines, { time: Date.now(), level: 'WARN', message }] : lines);
    });
    this.events = inBatches(maxAtOnce, (events, skipped) => {
      const detail = `Too busy to show ${countOf(skipped, 'more event')}.`;
      const more = { time: Date.now(), clientId: '', kind: 'skipped', detail } as const;
      notices.lifecycle(skipped > 0 ? [...events, more] : events);
    });
  }

  flush(): void {
    this.lines.flush();
    this.events.flush();
  }

  log(level: string, message: string): void {
    this.lines.add(() => ({ time: Date.now(), level, message: shorten(message, maxLineLength) }));
  }

  /** For what could otherwise be logged with every message. */
  warnOnce(message: string): void {
    if (this.warned.has(message) || this.warned.size >= maxAtOnce) return;
    this.warned.add(message);
    setTimeout(() => this.warned.delete(message), repeatMilliseconds);
    this.log('WARN', message);
  }

  event(clientId: string, kind: LifecycleEvent['kind'], detail = ''): void {
    this.events.add(() => ({ time: Date.now(), clientId, kind, detail: shorten(detail, maxLineLength) }));
  }

  judged({ event, outcome, logs, counts, timestamp }: Trace): void {
    if (event.type === 'publish') this.counts.received++;
    if (event.type === 'publish' && outcome !== 'delivered') this.counts.dropped++;
    for (const line of logs)
      this.lines.add(() => ({ ...line, time: timestamp, message: shorten(line.message, maxLineLength) }));
    for (const { metricName, amount } of counts) {
      const before = this.metrics.get(metricName);
      if (before !== undefined || this.metrics.size < maxMetrics)
        this.metrics.set(metricName, (before ?? 0) + amount);
    }
  }

  /** A message that no policy got to see. */
  refused(clientId: string, reason: string): void {
    this.counts.received++;
    this.counts.refused++;
    this.warnOnce(`A message of ${quote(clientId)} was refused. ${reason}`);
  }

  settled(clientId: string, fate: DeliveryOutcome): void {
    this.counts[fate]++;
    if (fate === 'queueFull')
      this.warnOnce(`The queue of ${quote(clientId)} is full, so new messages for it are dropped.`);
    if (fate === 'tooLarge') this.warnOnce(`A message was too large for ${quote(clientId)}, or for MQTT.`);
  }

  notRetained(): void {
    this.counts.notRetained++;
    this.warnOnce('There is no room for more retained messages. New ones are delivered, but not stored.');
  }
}
