import { FilterIndex } from '../../../shared/mqtt/filter-index';
import type { Coverage } from '../../../shared/traffic/topic-tree';
import type { PolicySet } from '../../../shared/workspace/policy-set';

/** A topic is covered if a data policy of any of these sets matches it. */
export function coverageOf(sets: readonly PolicySet[]): Coverage {
  const index = new FilterIndex<true>();
  for (const policy of sets.flatMap(({ policies }) => policies))
    if (policy.kind === 'data') index.add(policy.topicFilter, true);
  return (topic) => index.match(topic).length > 0;
}
