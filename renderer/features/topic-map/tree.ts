import { derived } from '../../../shared/derived';
import { FilterIndex } from '../../../shared/mqtt/filter-index';
import { compareFilters, filtersOverlap, topicFault } from '../../../shared/mqtt/topic';
import type { DataPolicy } from '../../../shared/policy/policy';
import { compareNaturally } from '../../../shared/text/natural-order';
import { draftsOf, type Workspace } from '../../../shared/workspace/workspace';

/** The workspace's topic filters as a tree. */

export interface Mapped {
  key: string;
  policy: DataPolicy;
}

/** One level, or a run of levels that nothing branches from. */
export interface TopicRow {
  /** From the root to the end of this row. */
  filter: string;
  label: string;
  depth: number;
  policies: Mapped[];
  hasChildren: boolean;
}

interface Level {
  policies: Mapped[];
  children: Map<string, Level>;
}

export const dataPoliciesOf = derived((workspace: Workspace): Mapped[] =>
  draftsOf(workspace, 'policy').flatMap(({ key, policy }) =>
    policy?.kind === 'data' && policy.topicFilter !== '' ? { key, policy } : [],
  ),
);

/** Siblings come in the order in which they would run: # before + before names. */
export function topicRows(policies: readonly Mapped[], closed: ReadonlySet<string>): TopicRow[] {
  const root: Level = { policies: [], children: new Map() };
  for (const mapped of policies) {
    let level = root;
    for (const name of mapped.policy.topicFilter.split('/')) {
      const child = level.children.get(name) ?? { policies: [], children: new Map<string, Level>() };
      level.children.set(name, child);
      level = child;
    }
    level.policies.push(mapped);
  }

  // Without recursion: a filter may have thousands of levels.
  const rows: TopicRow[] = [];
  const waiting: { label: string; level: Level; above: string; depth: number }[] = [];
  function enter({ children }: Level, above: string, depth: number): void {
    for (const [label, level] of [...children].sort(
      ([a], [b]) => compareFilters(b, a) || compareNaturally(b, a),
    ))
      waiting.push({ label, level, above, depth });
  }
  enter(root, '', 0);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    let { label, level } = next;
    while (level.policies.length === 0 && level.children.size === 1)
      for (const [name, child] of level.children) [label, level] = [`${label}/${name}`, child];
    const [filter, { depth }] = [next.above + label, next];
    rows.push({ filter, label, depth, policies: level.policies, hasChildren: level.children.size > 0 });
    if (!closed.has(filter)) enter(level, `${filter}/`, depth + 1);
  }
  return rows;
}

const indexOf = derived((policies: readonly Mapped[]) => {
  const index = new FilterIndex<Mapped>();
  for (const mapped of policies) index.add(mapped.policy.topicFilter, mapped);
  return index;
});

/** For a topic, the policies in the engine's order. For a filter, those that share some topic with it. */
export function applyingTo(policies: readonly Mapped[], topic: string): Mapped[] {
  if (!topicFault(topic)) return indexOf(policies).match(topic);
  return policies
    .filter(({ policy }) => filtersOverlap(policy.topicFilter, topic))
    .sort((a, b) => compareFilters(a.policy.topicFilter, b.policy.topicFilter));
}
