import { derived } from '../../../shared/derived';
import { FilterIndex } from '../../../shared/mqtt/filter-index';
import { compareFilters, filterFault, topicFault } from '../../../shared/mqtt/topic';
import { filtersOf, type Facts, type PolicyRow } from './rows';

/** The three ways to narrow the table: by words, by a subset and by a topic. */

export const subsets = {
  all: { title: 'All policies', has: () => true },
  problems: { title: 'With problems', has: ({ key }, { problems }) => problems.has(key) },
  overlapping: { title: 'Overlapping', has: ({ key }, { overlaps }) => overlaps.counts.has(key) },
  failing: { title: 'Failing tests', has: ({ id }, { tests }) => Boolean(tests.get(id)?.failed) },
  untested: { title: 'Untested', has: ({ id }, { tests }) => !tests.has(id) },
  unsynced: { title: 'Not in sync', has: ({ key }, { states }) => (states[key] ?? 'in-sync') !== 'in-sync' },
} satisfies Record<string, { title: string; has(row: PolicyRow, facts: Facts): boolean }>;

export type Subset = keyof typeof subsets;

/** The rows of the subset that hold every word of the query. */
export function narrowRows(
  rows: readonly PolicyRow[],
  query: string,
  subset: Subset,
  facts: Facts,
): PolicyRow[] {
  const words = query.toLowerCase().split(/\s+/);
  const has: (row: PolicyRow, facts: Facts) => boolean = subsets[subset].has;
  return rows.filter((row) => has(row, facts) && words.every((word) => row.words.includes(word)));
}

/** As the engine files them: policies with one filter run by the code points of their ids. */
const indexOf = derived((rows: readonly PolicyRow[]) => {
  const index = new FilterIndex<PolicyRow>();
  for (const row of rows.toSorted((a, b) => (a.id < b.id ? -1 : Number(a.id > b.id))))
    if (row.hasFilter) index.add(row.matcher, row);
  return index;
});

/** For a topic, the policies in the engine's order. For a filter, those that share some topic with it. */
export function applyingTo(rows: readonly PolicyRow[], topic: string): PolicyRow[] {
  if (filterFault(topic)) return [];
  if (!topicFault(topic)) return indexOf(rows).match(topic);
  const found = new Set(filtersOf(rows).find(topic));
  return rows.filter((row) => found.has(row)).sort((a, b) => compareFilters(a.matcher, b.matcher));
}
