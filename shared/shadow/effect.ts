import { violationsOf } from '../engine/result';
import type { PolicyTrace, Trace } from '../engine/trace';
import { samePayload, type Message } from '../mqtt/message';
import { kindOfError } from '../replay/tally';
import { quote } from '../text/wording';

/** How one event fares otherwise under the drafts than under the published set, and why. */

/** The gravest first. An event has the first that applies. */
export const effects = ['disconnect', 'drop', 'redirect', 'let-through', 'alter', 'flag'] as const;
export type Effect = (typeof effects)[number];

export interface Difference {
  effect: Effect;
  /** Without the values at hand, so that like events can be counted together. Never empty. */
  causes: string[];
}

function faultsOf(policy: PolicyTrace): string[] {
  const errors = policy.steps.flatMap(({ error }) => (error === undefined ? [] : kindOfError(error)));
  if (policy.kind === 'data')
    return policy.valid ? errors : [...violationsOf(policy).map(({ reason }) => reason), ...errors];
  const hasViolated = policy.transitions.some(({ to }) => to === 'Violated');
  return hasViolated ? [`a client violated ${quote(policy.id)}`, ...errors] : errors;
}

function faultsOnlyIn(trace: Trace, other: Trace): string[] {
  const faults = trace.policies.flatMap(faultsOf);
  if (faults.length === 0) return faults;
  const shared = new Set(other.policies.flatMap(faultsOf));
  return [...new Set(faults)].filter((fault) => !shared.has(fault));
}

/** Why `trace` was stopped or redirected, where `other` was not. */
function whyEnded(trace: Trace, other: Trace): string[] {
  const own = faultsOnlyIn(trace, other);
  if (own.length > 0) return own;
  const ender = trace.policies.findLast(({ steps }) =>
    steps.some(({ ending, branchId }) => ending && branchId === undefined),
  );
  const faults = ender ? [...new Set(faultsOf(ender))] : [];
  if (faults.length > 0) return faults;
  const verb = trace.outcome === 'delivered' ? 'redirects' : 'stops';
  return [`${ender ? quote(ender.id) : 'a policy'} ${verb} it`];
}

const samePairs = (a: Message, b: Message): boolean =>
  a.userProperties === b.userProperties ||
  JSON.stringify(a.userProperties) === JSON.stringify(b.userProperties);

/** The parts in which two messages differ. */
export function differingParts(a: Message, b: Message): (keyof Message)[] {
  const parts: (keyof Message)[] = [];
  if (a.topic !== b.topic) parts.push('topic');
  if (!samePayload(a.payload, b.payload)) parts.push('payload');
  if (!samePairs(a, b)) parts.push('userProperties');
  if (a.qos !== b.qos) parts.push('qos');
  if (a.retain !== b.retain) parts.push('retain');
  return parts;
}

export const partNames: Record<keyof Message, string> = {
  topic: 'topic',
  payload: 'payload',
  userProperties: 'user properties',
  qos: 'QoS',
  retain: 'retain flag',
};

/** The last policy with a step that changes this part of the message. */
const authorOf = ({ policies }: Trace, part: keyof Message): string | undefined =>
  policies.findLast(({ steps }) =>
    steps.some(
      ({ before, after, branchId }) =>
        before && after && branchId === undefined && differingParts(before, after).includes(part),
    ),
  )?.id;

function whyAltered(published: Trace, drafted: Trace, part: keyof Message): string {
  const [was, now] = [authorOf(published, part), authorOf(drafted, part)];
  const what = `the ${partNames[part]}`;
  if (now !== undefined) return `${quote(now)} changes ${what}${was === undefined ? '' : ' otherwise'}`;
  return `${was === undefined ? 'a policy' : quote(was)} no longer changes ${what}`;
}

function alterations(published: Trace, drafted: Trace): string[] {
  const [{ published: was }, { published: now, outcome }] = [published, drafted];
  const causes = new Set<string>();
  if (was.length !== now.length)
    causes.add(`a script sends ${now.length > was.length ? 'more' : 'fewer'} messages beside it`);
  for (const [index, message] of now.entries()) {
    const parts = was[index] ? differingParts(was[index], message) : [];
    if (index === 0 && outcome === 'delivered')
      for (const part of parts) causes.add(whyAltered(published, drafted, part));
    else if (parts.length > 0 && was.length === now.length) causes.add("a script's further message changes");
  }
  return [...causes];
}

const lifted = (causes: string[]): string[] => causes.map((cause) => `it no longer matters that ${cause}`);

/** Undefined if subscribers and the publisher would notice nothing, and no new fault is found. */
export function differenceBetween(published: Trace, drafted: Trace): Difference | undefined {
  const undecided = [drafted, published].find(({ outcome }) => outcome === 'undecided');
  if (undecided) return { effect: 'flag', causes: [`it is undecided, as ${undecided.reason}`] };
  if (drafted.outcome !== published.outcome) {
    if (drafted.outcome === 'delivered')
      return { effect: 'let-through', causes: lifted(whyEnded(published, drafted)) };
    return {
      effect: drafted.outcome === 'dropped' ? 'drop' : 'disconnect',
      causes: whyEnded(drafted, published),
    };
  }
  const topic = drafted.published[0]?.topic;
  if (drafted.outcome === 'delivered' && topic !== published.published[0]?.topic)
    return topic === drafted.event.message?.topic
      ? { effect: 'let-through', causes: lifted(whyEnded(published, drafted)) }
      : { effect: 'redirect', causes: whyEnded(drafted, published) };
  const altered = alterations(published, drafted);
  const faults = drafted.outcome === 'delivered' ? faultsOnlyIn(drafted, published) : [];
  if (altered.length > 0) return { effect: 'alter', causes: [...faults, ...altered] };
  return faults.length > 0 ? { effect: 'flag', causes: faults } : undefined;
}
