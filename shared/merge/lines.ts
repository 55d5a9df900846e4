import { diffArrays } from 'diff';
import { whoChanged, type Difference, type Merge, type Versions } from './difference';

/** Merges text by hunks of lines. */

/** Lines `start` to `end` of the base, which one side replaced with `added`. */
interface Hunk {
  side: 'here' | 'there';
  start: number;
  end: number;
  added: string[];
}

/** Past this, finding the hunks takes seconds, and the whole text counts as one. */
const maxEditLength = 3000;

function hunksOf(side: Hunk['side'], base: string[], lines: string[]): Hunk[] {
  const parts = diffArrays(base, lines, { maxEditLength });
  if (!parts) return [{ side, start: 0, end: base.length, added: lines }];
  const hunks: Hunk[] = [];
  let open: Hunk | undefined;
  let at = 0;
  for (const { added, removed, value } of parts) {
    if (!added && !removed) open = undefined;
    else if (!open) hunks.push((open = { side, start: at, end: at, added: [] }));
    if (!added) at += value.length;
    if (open && added) open.added = open.added.concat(value);
    if (open) open.end = at;
  }
  return hunks;
}

const hasText = (line: string): boolean => line.trim() !== '';

/** Hunks that only touch are independent, unless both insert at one point, or taking both would double a line. */
function collide(first: Hunk, next: Hunk): boolean {
  if (next.start !== first.end) return next.start < first.end;
  if (first.start === next.end) return true;
  const lines = new Set(first.added.filter((line) => /\w/.test(line)));
  return next.added.some((line) => lines.has(line));
}

function groupsOf(hunks: Hunk[]): Hunk[][] {
  const groups: Hunk[][] = [];
  let furthest: Hunk | undefined;
  for (const hunk of hunks.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (furthest && collide(furthest, hunk)) groups.at(-1)?.push(hunk);
    else groups.push([hunk]);
    if (!furthest || hunk.end >= furthest.end) furthest = hunk;
  }
  return groups;
}

const textOf = (lines: readonly string[]): string | undefined =>
  lines.length > 0 ? lines.join('\n') : undefined;

const placeOf = (from: number, count: number): string =>
  count > 1
    ? `Lines ${from + 1} to ${from + count}`
    : count === 1
      ? `Line ${from + 1}`
      : from > 0
        ? `After line ${from}`
        : 'At the start';

/** With `codeOf`, only what it leaves of a line counts, so that here's comments and spacing stay. */
export function mergeLines(versions: Versions, codeOf?: (line: string) => string): Merge {
  const lines = { here: versions.here.split('\n'), there: versions.there.split('\n') };
  const base = versions.base?.split('\n') ?? lines.here;
  const keysOf = (some: string[]): string[] => (codeOf ? some.map(codeOf) : some);
  const meaningOf = (some: string[]): string | undefined =>
    textOf(codeOf ? keysOf(some).filter(hasText) : some);
  const hunks = (['here', 'there'] as const).flatMap((side) =>
    hunksOf(side, keysOf(base), keysOf(lines[side])),
  );

  const shift = { here: 0, there: 0 };
  const regions = groupsOf(hunks).flatMap((group) => {
    const start = group[0]?.start ?? 0;
    const end = group.reduce((last, hunk) => Math.max(last, hunk.end), start);
    const from = { here: start + shift.here, there: start + shift.there };
    for (const hunk of group) shift[hunk.side] += hunk.added.length - (hunk.end - hunk.start);
    const here = lines.here.slice(from.here, end + shift.here);
    const there = lines.there.slice(from.there, end + shift.there);
    if (meaningOf(here) === meaningOf(there)) return [];
    const old = versions.base === undefined ? undefined : base.slice(start, end);
    const changed = old
      ? whoChanged(meaningOf(old) === meaningOf(here), meaningOf(old) === meaningOf(there))
      : 'both';
    const difference: Difference = {
      id: `${start}-${end}`,
      place: placeOf(from.here, here.length),
      changed,
      base: old && textOf(old),
      here: textOf(here),
      there: textOf(there),
      canTakeBoth: changed === 'both' && here.length > 0 && there.length > 0,
    };
    return [{ difference, from: from.here, here, there }];
  });

  return {
    differences: regions.map(({ difference }) => difference),
    resultOf(pick) {
      const parts: string[][] = [];
      let done = 0;
      for (const { difference, from, here, there } of regions) {
        const picked = pick(difference);
        parts.push(lines.here.slice(done, from), picked === 'there' ? [] : here, picked === 'here' ? [] : there);
        done = from + here.length;
      }
      return [...parts, lines.here.slice(done)].flat().join('\n');
    },
  };
}
