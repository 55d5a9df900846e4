import type { Trace } from '../engine/trace';

/** Valid and invalid messages of each data policy, in equal intervals. */
export interface Timeline {
  /** `time` is in milliseconds since 1970, and `order` counts messages from 0. */
  axis: 'time' | 'order';
  /** Where the first interval starts, and the length of each. */
  start: number;
  step: number;
  /** Those with the most invalid messages first. */
  policies: PolicySeries[];
  /** How many more there are. */
  unlisted: number;
}

export interface PolicySeries {
  id: string;
  valid: number[];
  invalid: number[];
}

/** A power of two. */
const intervals = 64;
/** Times that fill fewer intervals show nothing: all came at once, or one is years off. */
const minFilled = 3;
const maxTime = 8.64e15;

const slotOf = (interval: number): number => 2 * (interval & (intervals - 1));

/** Counts in a ring of intervals, which double in length whenever the values no longer fit. So values may come in any order. */
class Histogram {
  /** For each policy and interval: the valid, then the invalid. */
  private readonly rows: Uint32Array[] = [];
  private first = Infinity;
  private last = -Infinity;

  constructor(private step: number) {}

  /** Makes room for a value, and gives its slot. */
  place(value: number): number {
    let interval = Math.floor(value / this.step);
    if (interval < this.first || interval > this.last) {
      for (; Math.max(interval, this.last) - Math.min(interval, this.first) >= intervals;) {
        this.widen();
        interval = Math.floor(interval / 2);
      }
      this.first = Math.min(interval, this.first);
      this.last = Math.max(interval, this.last);
    }
    return slotOf(interval);
  }

  count(row: number, slot: number): void {
    const counts = (this.rows[row] ??= new Uint32Array(2 * intervals));
    counts[slot] = (counts[slot] ?? 0) + 1;
  }

  private widen(): void {
    for (const counts of this.rows) {
      const before = counts.slice();
      counts.fill(0);
      for (let interval = this.first; interval <= this.last; interval++) {
        const [from, to] = [slotOf(interval), slotOf(Math.floor(interval / 2))];
        for (let side = 0; side < 2; side++)
          counts[to + side] = (counts[to + side] ?? 0) + (before[from + side] ?? 0);
      }
    }
    this.step *= 2;
    this.first = Math.floor(this.first / 2);
    this.last = Math.floor(this.last / 2);
  }

  private column(row: number, side: number): number[] {
    const length = Math.max(0, this.last - this.first + 1);
    return Array.from({ length }, (_, at) => this.rows[row]?.[slotOf(this.first + at) + side] ?? 0);
  }

  /** How many intervals hold anything. */
  filled(): number {
    let filled = 0;
    for (let slot = 0; slot < 2 * intervals; slot += 2)
      if (this.rows.some((counts) => counts[slot] !== 0 || counts[slot + 1] !== 0)) filled++;
    return filled;
  }

  series(policies: readonly { id: string; row: number }[]): Pick<Timeline, 'start' | 'step' | 'policies'> {
    return {
      start: this.last < this.first ? 0 : this.first * this.step,
      step: this.step,
      policies: policies.map(({ id, row }) => ({
        id,
        valid: this.column(row, 0),
        invalid: this.column(row, 1),
      })),
    };
  }
}

/** Goes by the messages' own times if all have one, and else by their order. It takes 1 KB a policy, however many messages come. */
export class TimelineTally {
  private messages = 0;
  private readonly policies = new Map<string, { id: string; row: number; invalid: number }>();
  private readonly byOrder = new Histogram(1);
  private byTime: Histogram | undefined = new Histogram(1000);

  add({ event: { message, timestamp = NaN }, policies }: Trace): void {
    if (!message) return;
    if (!(Math.abs(timestamp) <= maxTime)) this.byTime = undefined;
    const [orderSlot, timeSlot] = [this.byOrder.place(this.messages++), this.byTime?.place(timestamp) ?? 0];
    for (const policy of policies) {
      if (policy.kind !== 'data' || policy.valid === null) continue;
      const { id } = policy;
      let entry = this.policies.get(id);
      if (!entry) this.policies.set(id, (entry = { id, row: this.policies.size, invalid: 0 }));
      const side = policy.valid ? 0 : 1;
      entry.invalid += side;
      this.byOrder.count(entry.row, orderSlot + side);
      this.byTime?.count(entry.row, timeSlot + side);
    }
  }

  timeline(limit = Infinity): Timeline {
    const ranked = [...this.policies.values()].sort((a, b) => b.invalid - a.invalid).slice(0, limit);
    const timed = this.byTime && this.byTime.filled() >= minFilled ? this.byTime : undefined;
    return {
      axis: timed ? 'time' : 'order',
      ...(timed ?? this.byOrder).series(ranked),
      unlisted: this.policies.size - ranked.length,
    };
  }
}
