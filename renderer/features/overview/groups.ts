import { derived } from '../../../shared/derived';
import { compareNaturally } from '../../../shared/text/natural-order';
import type { PolicyRow } from './rows';

/** The lines of the table: policies, under the headings of their topic levels. */

/** A number groups by that many levels from the left. The tree nests them all. */
export type Grouping = 'none' | 'tree' | number;

export interface Group {
  /** No draft key looks like it. */
  id: string;
  /** The levels that its policies share, or what they are if they have none. */
  label: string;
  isTopic: boolean;
  depth: number;
  /** Those of its subgroups too. */
  rows: readonly PolicyRow[];
}

export type Line = { id: string; depth: number } & (
  { row: PolicyRow; group?: undefined } | { row?: undefined; group: Group; isOpen: boolean }
);

export const rowsIn = ({ row, group }: Line): readonly PolicyRow[] => (row ? [row] : group.rows);

const levelsOf = derived(({ matcher }: PolicyRow) => matcher.split('/'));

function partition(rows: readonly PolicyRow[], nameOf: (row: PolicyRow) => string): Map<string, PolicyRow[]> {
  const parts = new Map<string, PolicyRow[]>();
  for (const row of rows) {
    const name = nameOf(row);
    const part = parts.get(name);
    if (part) part.push(row);
    else parts.set(name, [row]);
  }
  return parts;
}

const prefixOf = (row: PolicyRow, levels: number): string => levelsOf(row).slice(0, levels).join('/');

const topicGroup = (label: string, rows: PolicyRow[], depth: number): Group => ({
  id: `topic ${label}`,
  label,
  isTopic: true,
  depth,
  rows,
});

interface Contents {
  own: readonly PolicyRow[];
  groups: Group[];
}

/** One step down the tree. Levels that do not branch share a heading, and a lone filter needs none. */
function branchesOf(rows: readonly PolicyRow[], level: number, depth: number): Contents {
  const groups: Group[] = [];
  const deeper = rows.filter((row) => levelsOf(row).length > level);
  for (const part of partition(deeper, (row) => levelsOf(row)[level] ?? '').values()) {
    const [first] = part;
    if (!first || part.every(({ matcher }) => matcher === first.matcher)) continue;
    const names = levelsOf(first);
    let shared = level + 1;
    while (shared < names.length && part.every((row) => levelsOf(row)[shared] === names[shared])) shared++;
    groups.push(topicGroup(prefixOf(first, shared), part, depth));
  }
  const grouped = new Set(groups.flatMap((group) => group.rows));
  return { own: rows.filter((row) => !grouped.has(row)), groups };
}

function topOf(rows: readonly PolicyRow[], grouping: 'tree' | number): Contents {
  if (grouping === 'tree') return branchesOf(rows, 0, 0);
  const parts = partition(rows, (row) => prefixOf(row, grouping));
  return { own: [], groups: Array.from(parts, ([label, part]) => topicGroup(label, part, 0)) };
}

/** Policies keep their order within a group. Groups come in natural order, which has # before + before names. */
export function linesOf(rows: readonly PolicyRow[], grouping: Grouping, closed: ReadonlySet<string>): Line[] {
  const lineOf = (row: PolicyRow, depth: number): Line => ({ id: row.key, depth, row });
  if (grouping === 'none') return rows.map((row) => lineOf(row, 0));

  const without = partition(
    rows.filter(({ hasFilter }) => !hasFilter),
    ({ kind }) => (kind === 'behavior' ? 'Behavior policies' : 'No valid filter'),
  );
  const lines: Line[] = [];
  // Without recursion: filters may have thousands of levels.
  const waiting = Array.from(without, ([label, part]): Group => ({
    id: label,
    label,
    isTopic: false,
    depth: 0,
    rows: part,
  }));
  waiting.sort((a, b) => compareNaturally(b.label, a.label));
  function enter({ own, groups }: Contents, depth: number): void {
    for (const row of own) lines.push(lineOf(row, depth));
    for (const group of groups.sort((a, b) => compareNaturally(b.label, a.label))) waiting.push(group);
  }
  enter(
    topOf(
      rows.filter(({ hasFilter }) => hasFilter),
      grouping,
    ),
    0,
  );
  for (let group = waiting.pop(); group; group = waiting.pop()) {
    const { id, label, depth } = group;
    const isOpen = !closed.has(id);
    lines.push({ id, depth, group, isOpen });
    if (!isOpen) continue;
    const nests = grouping === 'tree' && group.isTopic;
    enter(
      nests ? branchesOf(group.rows, label.split('/').length, depth + 1) : { own: group.rows, groups: [] },
      depth + 1,
    );
  }
  return lines;
}
