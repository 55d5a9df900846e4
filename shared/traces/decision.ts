import { FilterIndex } from '../mqtt/filter-index';
import { filterFault } from '../mqtt/topic';
import { readClientRegex } from '../policy/client-regex';
import { shareOf } from '../replay/tally';
import { countOf, quote } from '../text/wording';
import type { BrokerSettings, Rule, Scope } from '../tracing/broker';

/** Whether a topic and client fall in a scope of tracing.xml, and why. */

export interface Decision {
  traced: boolean;
  /** `context`: the publish brought a `traceparent`, whose sampled flag decides. */
  because: 'context' | 'disabled' | 'excluded' | 'not-included' | 'included' | 'default';
  rule?: Rule;
}

export type Decide = (topic: string, clientId: string) => Decision;

/** Runs users' patterns. A host passes its watchdog here. */
type Guard = <T>(work: () => T) => T;

const maxRemembered = 10_000;

/** Finds the first rule that matches. A rule that is not valid matches nothing. */
function matcherOf(
  rules: readonly Rule[],
  guard: Guard,
): (topic: string, clientId: string) => Rule | undefined {
  const filters = new FilterIndex<Rule>();
  const patterns: [RegExp, Rule][] = [];
  for (const rule of rules) {
    if (rule.kind === 'topic-filter' && !filterFault(rule.value)) filters.add(rule.value, rule);
    const { regex } = rule.kind === 'client-id-pattern' ? readClientRegex(rule.value) : {};
    if (regex) patterns.push([regex, rule]);
  }
  const byClient = new Map<string, Rule | undefined>();
  function ofClient(clientId: string): Rule | undefined {
    if (patterns.length === 0 || byClient.has(clientId)) return byClient.get(clientId);
    if (byClient.size >= maxRemembered) byClient.clear();
    // First, so that a pattern which the guard has to stop is not run again for this client.
    byClient.set(clientId, undefined);
    const rule = guard(() => patterns.find(([regex]) => regex.test(clientId)))?.[1];
    byClient.set(clientId, rule);
    return rule;
  }
  return (topic, clientId) =>
    filters.match(topic).toSorted((a, b) => a.line - b.line)[0] ?? ofClient(clientId);
}

export function deciderFor({ enabled, include, exclude }: Scope, guard: Guard): Decide {
  const [included, excluded] = [matcherOf(include, guard), matcherOf(exclude, guard)];
  return (topic, clientId) => {
    if (!enabled) return { traced: false, because: 'disabled' };
    const rule = included(topic, clientId);
    if (!rule && include.length > 0) return { traced: false, because: 'not-included' };
    const against = excluded(topic, clientId);
    if (against) return { traced: false, because: 'excluded', rule: against };
    return rule ? { traced: true, because: 'included', rule } : { traced: true, because: 'default' };
  };
}

/** For a publish. `parent` is its `traceparent`, if it has a valid one: then the rules are not asked. */
export const decideSampling = (
  decide: Decide,
  topic: string,
  clientId: string,
  parent: { sampled: boolean } | undefined,
): Decision => (parent ? { traced: parent.sampled, because: 'context' } : decide(topic, clientId));

/** A clause that can follow "because". */
export function reasonOf({ traced, because, rule }: Decision): string {
  const named = rule && `the ${rule.kind.replaceAll('-', ' ')} ${quote(rule.value)} on line ${rule.line}`;
  return {
    context: `its traceparent is marked as ${traced ? '' : 'not '}sampled`,
    disabled: 'this is switched off',
    excluded: `${named} excludes it`,
    'not-included': 'no include rule matches',
    included: `${named} includes it`,
    default: 'no rule excludes it',
  }[because];
}

/** The two questions of tracing.xml, answered in a word. */
export const verdictOf = (scope: keyof BrokerSettings, { traced }: Decision): string =>
  scope === 'sampling'
    ? traced
      ? 'Sampled'
      : 'Not sampled'
    : traced
      ? 'Context passed on'
      : 'Context withheld';

export const describeShare = ({ sampled, total }: { sampled: number; total: number }): string =>
  `Would sample ${shareOf(sampled, total)} of ${countOf(total, 'message')}.`;
