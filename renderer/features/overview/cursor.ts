import { useLayoutEffect, useMemo, useState } from 'react';
import type { Line } from './groups';
import { useOverview } from './store';

/** The index of the cursor's line. If that line goes, the next takes its place. A new arrangement starts at the top. */
export function useCursor(lines: readonly Line[], arrangement: string): number {
  const id = useOverview((state) => state.cursor);
  const found = useMemo(() => lines.findIndex((line) => line.id === id), [lines, id]);
  // `id` is what the store said when `index` was settled.
  const [last, setLast] = useState({ arrangement, lines, id, index: Math.max(0, found) });
  let { index } = last;
  if (last.arrangement !== arrangement || last.lines !== lines || last.id !== id) {
    if (last.arrangement !== arrangement) index = 0;
    else index = found === -1 ? placeOfNext(last.lines, index, lines) : found;
    setLast({ arrangement, lines, id, index });
  }
  const settled = lines[index]?.id;
  useLayoutEffect(() => {
    if (settled !== id) useOverview.setState({ cursor: settled, anchor: settled });
  }, [settled, id]);
  return index;
}

function placeOfNext(before: readonly Line[], from: number, lines: readonly Line[]): number {
  if (before.length === 0) return 0;
  const later = new Set(before.slice(from).map(({ id }) => id));
  const next = lines.findIndex(({ id }) => later.has(id));
  return next === -1 ? Math.max(0, lines.length - 1) : next;
}
