import type { AssumptionId } from '../engine/assumptions';
import { writeEvent, type EventJson } from '../engine/event';
import type { ClientEvent, Outcome, PolicyTrace, Trace } from '../engine/trace';
import { quote } from '../text/wording';
import { OffenderTally, type Offender } from './offenders';

/** The totals of a replay. It is also `sluice run --summary --json`, so its fields are stable. */
export interface Summary extends Record<Outcome, number> {
  /** The events that ran. Malformed lines are not among them. */
  total: number;
  malformed: number;
  /** The busiest first. */
  policies: PolicyTotals[];
  /** The commonest first. */
  reasons: Reason[];
  /** The worst first. */
  offenders: Offender[];
  /** Invalid messages of senders past the limit of offenders. Left out if there are none. */
  unlistedInvalid?: number;
  /** Set if it was cancelled before the end of the capture. */
  partial?: true;
  counters: Record<string, number>;
  warnings: { message: string; count: number }[];
  assumptions: AssumptionId[];
}

export interface PolicyTotals {
  id: string;
  kind: 'data' | 'behavior';
  matched: number;
  /** For a behavior policy, `invalid` counts the clients that entered Violated. */
  valid: number;
  invalid: number;
  /** The events on which a schema ran out of time. Left out if there are none. */
  undecided?: number;
  /** The events that a step of this policy stopped. */
  dropped: number;
  disconnected: number;
}

export interface Reason {
  reason: string;
  /** The events that had it. One event may have several reasons. */
  count: number;
  examples: { line: number; policy: string; message: string; event?: EventJson }[];
}

// These bound the memory, whatever the capture holds.
const maxKinds = 2000;
const maxExamples = 3;
const maxExampleBytes = 16 * 1024;
const shownKinds = 20;
const otherKind = 'other reasons';

const commonest = <T extends { count: number }>(items: Iterable<T>): T[] =>
  [...items].sort((a, b) => b.count - a.count).slice(0, shownKinds);

/** Numbers in a step's error are mostly the payload's, and would make each one a kind of its own. */
export const kindOfError = (error: string): string =>
  error.slice(0, 200).replace(/: .*/s, (cause) => cause.replace(/\d+(\.\d+)?/g, 'N'));

/** An event as a report keeps it. A large one is left out. */
export const exampleOf = (event: ClientEvent): EventJson | undefined =>
  (event.message?.payload.length ?? 0) <= maxExampleBytes ? writeEvent(event) : undefined;

/** Adds up traces as they come, and keeps none. */
export class Tally {
  malformed = 0;
  private total = 0;
  private readonly outcomes = { delivered: 0, dropped: 0, disconnected: 0, undecided: 0 };
  private readonly policies = {
    data: new Map<string, PolicyTotals>(),
    behavior: new Map<string, PolicyTotals>(),
  };
  /** With many policies, a look-up by id waits mostly for memory. An edit of the set can move them. */
  private readonly byIndex: (PolicyTotals | undefined)[] = [];
  private readonly reasons = new Map<string, Reason & { lastEvent: number }>();
  readonly offenders = new OffenderTally();
  private readonly counters = new Map<string, number>();
  private readonly warnings = new Map<string, number>();
  private readonly assumptions = new Set<AssumptionId>();

  /** `line` is the event's place in its capture. */
  add(trace: Trace, line: number): void {
    this.total++;
    this.outcomes[trace.outcome]++;
    this.offenders.add(trace, line);
    for (const policy of trace.policies) this.addPolicy(trace, policy, line);
    for (const { metricName, amount } of trace.counts)
      this.counters.set(metricName, (this.counters.get(metricName) ?? 0) + amount);
    for (const id of trace.assumptions) this.assumptions.add(id);
    for (const warning of trace.warnings) {
      const count = this.warnings.get(warning) ?? 0;
      if (count > 0 || this.warnings.size < maxKinds) this.warnings.set(warning, count + 1);
    }
    if (trace.assumptions.includes('redirect-limit'))
      this.addReason(trace, line, '', 'redirects lead in a loop', trace.reason ?? '');
  }

  private totalsOf(policy: PolicyTrace): PolicyTotals {
    const { id, kind } = policy;
    const known = kind === 'data' ? this.byIndex[policy.index] : undefined;
    if (known?.id === id) return known;
    let totals = this.policies[kind].get(id);
    if (!totals)
      this.policies[kind].set(
        id,
        (totals = { id, kind, matched: 0, valid: 0, invalid: 0, dropped: 0, disconnected: 0 }),
      );
    if (kind === 'data') this.byIndex[policy.index] = totals;
    return totals;
  }

  private addPolicy(trace: Trace, policy: PolicyTrace, line: number): void {
    const { id, kind } = policy;
    const totals = this.totalsOf(policy);
    const valid = kind === 'data' ? policy.valid : !policy.transitions.some(({ to }) => to === 'Violated');
    totals.matched++;
    if (trace.outcome === 'undecided' && policy === trace.policies.at(-1)) {
      totals.undecided = (totals.undecided ?? 0) + 1;
      return this.addReason(trace, line, id, trace.reason ?? '');
    }
    if (valid) totals.valid++;
    else totals.invalid++;

    if (!valid && kind === 'behavior') this.addReason(trace, line, id, `a client violated ${quote(id)}`);
    if (!valid && kind === 'data') {
      for (const { schemas } of policy.validators.filter((validator) => !validator.valid)) {
        for (const { violations } of schemas)
          for (const { reason, message } of violations) this.addReason(trace, line, id, reason, message);
      }
    }
    for (const { ending, error, branchId } of policy.steps) {
      if (!ending || ending.kind === 'redirect' || branchId !== undefined) continue;
      totals[ending.kind === 'drop' ? 'dropped' : 'disconnected']++;
      if (error !== undefined) this.addReason(trace, line, id, kindOfError(error), error);
      else if (valid) this.addReason(trace, line, id, `${quote(id)} stopped it`);
    }
  }

  private addReason(trace: Trace, line: number, policy: string, kind: string, message = kind): void {
    const reason = this.reasons.size < maxKinds || this.reasons.has(kind) ? kind : otherKind;
    let entry = this.reasons.get(reason);
    if (!entry) this.reasons.set(reason, (entry = { reason, count: 0, examples: [], lastEvent: 0 }));
    if (entry.lastEvent === this.total) return;
    entry.lastEvent = this.total;
    entry.count++;
    if (entry.examples.length >= maxExamples) return;
    entry.examples.push({ line, policy, message, event: exampleOf(trace.event) });
  }

  summary(maxOffenders = Infinity): Summary {
    return {
      total: this.total,
      ...this.outcomes,
      malformed: this.malformed,
      policies: [...this.policies.behavior.values(), ...this.policies.data.values()].sort(
        (a, b) => b.matched - a.matched,
      ),
      reasons: commonest(this.reasons.values()).map(({ reason, count, examples }) => ({
        reason,
        count,
        examples,
      })),
      offenders: this.offenders.list(maxOffenders),
      unlistedInvalid: this.offenders.unlisted || undefined,
      counters: Object.fromEntries(this.counters),
      warnings: commonest([...this.warnings].map(([message, count]) => ({ message, count }))),
      assumptions: [...this.assumptions],
    };
  }
}

/** "3.2%". A share that is not quite none or all never shows as such. */
export function shareOf(count: number, total: number): string {
  const percent = total === 0 ? 0 : (100 * count) / total;
  if (percent > 0 && percent < 0.1) return '<0.1%';
  return percent > 99.9 && percent < 100 ? '>99.9%' : `${Number(percent.toFixed(1))}%`;
}
