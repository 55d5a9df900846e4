import type { AssumptionId } from '../engine/assumptions';
import { headlineOf } from '../engine/describe';
import type { EventJson } from '../engine/event';
import type { Trace } from '../engine/trace';
import { OffenderTally, type Offender } from '../replay/offenders';
import { exampleOf } from '../replay/tally';
import { TimelineTally } from '../replay/timeline';
import { previewOf } from '../traffic/preview';
import { shorten } from '../text/wording';
import { differenceBetween, effects, type Effect } from './effect';

/** What a shadow run found. It is also the `shadow` of `sluice plan --json`, so its fields are stable. */
export interface ShadowReport {
  /** The events that ran on both sides. */
  total: number;
  /** Malformed lines of a capture, or live messages that came faster than they could be run. */
  skipped: number;
  /** The gravest first. Empty if nothing would change. */
  changes: ShadowChange[];
  /** Those whose messages the drafts find invalid, whether or not that is new. The worst first. */
  offenders: Offender[];
  /** Invalid messages of senders past the limit of offenders. Left out if there are none. */
  unlistedInvalid?: number;
  /** Set if it was cancelled before the end of the capture. */
  partial?: true;
  warnings: string[];
  assumptions: AssumptionId[];
  notes: string[];
}

export interface ShadowChange {
  effect: Effect;
  count: number;
  /** The commonest first. One event may have several. */
  causes: Cause[];
}

export interface Cause {
  cause: string;
  count: number;
  examples: Example[];
}

export interface Example {
  /** The line of a capture, or the number of a live message. */
  number: number;
  /** Left out if it is large. */
  event?: EventJson;
  /** What becomes of it on each side. */
  published: string;
  drafted: string;
}

// These bound the memory, whatever the traffic holds.
const maxCauses = 200;
const maxWarnings = 10;
const maxExamples = 3;
const shownCauses = 20;

function fateOf(trace: Trace, effect: Effect): string {
  const headline = shorten(headlineOf(trace), 300);
  const [first, ...more] = trace.published;
  if (effect !== 'alter' || !first) return headline;
  const parts = [
    previewOf(first.payload),
    ...first.userProperties.map(({ name, value }) => `${name}=${value}`),
    ...(first.qos === trace.event.message?.qos ? [] : [`QoS ${first.qos}`]),
    ...(first.retain ? ['retained'] : []),
    ...more.map(({ topic }) => `and a message to ${topic}`),
  ];
  return `${headline}: ${shorten(parts.join(', '), 400)}`;
}

/** Adds up pairs of traces as they come, and keeps none. */
export class ShadowTally {
  skipped = 0;
  readonly notes = new Set<string>();
  readonly offenders = new OffenderTally();
  readonly overTime = new TimelineTally();
  private total = 0;
  private readonly changes = new Map<Effect, { count: number; causes: Map<string, Cause> }>();
  private readonly warnings = new Set<string>();
  private readonly assumptions = new Set<AssumptionId>();

  add(published: Trace, drafted: Trace, number: number): void {
    this.total++;
    this.offenders.add(drafted, number);
    this.overTime.add(drafted);
    for (const warning of drafted.warnings) if (this.warnings.size < maxWarnings) this.warnings.add(warning);
    const difference = differenceBetween(published, drafted);
    if (!difference) return;
    for (const id of [...published.assumptions, ...drafted.assumptions]) this.assumptions.add(id);
    const { effect } = difference;
    const change = this.changes.get(effect) ?? { count: 0, causes: new Map<string, Cause>() };
    this.changes.set(effect, change);
    change.count++;
    const { causes } = change;
    const named = difference.causes.map((cause) =>
      causes.size < maxCauses || causes.has(cause) ? cause : 'of other causes',
    );
    for (const cause of new Set(named)) {
      const entry = causes.get(cause) ?? { cause, count: 0, examples: [] };
      causes.set(cause, entry);
      if (entry.count++ >= maxExamples) continue;
      entry.examples.push({
        number,
        event: exampleOf(drafted.event),
        published: fateOf(published, effect),
        drafted: fateOf(drafted, effect),
      });
    }
  }

  report(maxOffenders = Infinity): ShadowReport {
    return {
      total: this.total,
      skipped: this.skipped,
      changes: effects.flatMap((effect) => {
        const { count = 0, causes } = this.changes.get(effect) ?? {};
        const commonest = [...(causes?.values() ?? [])].sort((a, b) => b.count - a.count);
        return count > 0 ? { effect, count, causes: commonest.slice(0, shownCauses) } : [];
      }),
      offenders: this.offenders.list(maxOffenders),
      unlistedInvalid: this.offenders.unlisted || undefined,
      warnings: [...this.warnings],
      assumptions: [...this.assumptions],
      notes: [...this.notes],
    };
  }
}
