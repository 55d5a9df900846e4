import { isError } from '../../../shared/problem';
import type { SyncState } from '../../../shared/publish/compare';
import { compareNaturally } from '../../../shared/text/natural-order';
import { outcomes, type Facts, type PolicyRow } from './rows';

/** The columns, and how each sorts. */

export const columnTitles = {
  id: 'Policy',
  filter: 'Filter',
  schemas: 'Schemas',
  onFailure: 'On failure',
  problems: 'Problems',
  tests: 'Tests',
  broker: 'Broker',
};

export type Column = keyof typeof columnTitles;

export interface Sort {
  column: Column;
  descending: boolean;
}

const strictness = Object.keys(outcomes);
const urgency: SyncState[] = ['conflict', 'changed-on-broker', 'changed', 'new', 'in-sync'];

/** One error or failure outweighs any number of warnings or passes. */
const heavy = 1e6;

/** Rows that have no value come last either way. */
const sortValues: Record<Column, (row: PolicyRow, facts: Facts) => string | number | undefined> = {
  id: ({ id }) => id,
  filter: ({ matcher }) => matcher || undefined,
  schemas: ({ schemas }) => schemas.join(' ') || undefined,
  onFailure: ({ onFailure }) => onFailure && strictness.indexOf(onFailure),
  problems: ({ key }, { problems }) =>
    (problems.get(key) ?? []).reduce((sum, problem) => sum + (isError(problem) ? heavy : 1), 0),
  tests({ id }, { tests }) {
    const { passed = 0, failed = 0 } = tests.get(id) ?? {};
    return failed * heavy + passed;
  },
  broker: ({ key }, { states }) => states[key] && urgency.indexOf(states[key]),
};

/** Counts start with the highest, which is what one looks for. */
export const nextSort = (current: Sort | undefined, column: Column): Sort => ({
  column,
  descending: current?.column === column ? !current.descending : column === 'problems' || column === 'tests',
});

/** Without a choice, the ids are in order. The policies of a topic come as they run, which is no column's order. */
export const sortInEffect = ({ sort, topic }: { sort?: Sort; topic: string }): Sort | undefined =>
  sort ?? (topic === '' ? { column: 'id', descending: false } : undefined);

/** Ties stay in the order given. */
export function sortRows(
  rows: readonly PolicyRow[],
  { column, descending }: Sort,
  facts: Facts,
): PolicyRow[] {
  const sign = descending ? -1 : 1;
  return rows
    .map((row) => ({ row, value: sortValues[column](row, facts) }))
    .sort(({ value: a }, { value: b }) => {
      if (a === b) return 0;
      if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
      return sign * (typeof a === 'string' ? compareNaturally(a, String(b)) : a - Number(b));
    })
    .map(({ row }) => row);
}
