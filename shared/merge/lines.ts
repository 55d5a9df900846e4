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

/** A text's lines, and of those that count, what they say and where they stand. */
function readLines(text: string, codeOf?: (line: string) => string) {
  const lines = text.split('\n');
  const codes = codeOf ? lines.map(codeOf) : lines;
  const places = [...lines.keys()].filter((at) => !codeOf || codes[at] !== '');
  const keys = places.map((at) => codes[at] ?? '');
  return {
    lines,
    keys,
    /** From one line that counts up to another. */
    span(start: number, end: number) {
      const from = start < end ? (places[start] ?? 0) : (places[start - 1] ?? -1) + 1;
      const to = start < end ? (places[end - 1] ?? 0) + 1 : from;
      return { from, lines: lines.slice(from, to), meaning: textOf(keys.slice(start, end)) };
    },
  };
}

/** With `codeOf`, only what it leaves of a line counts, so that here's comments and spacing stay. */
export function mergeLines(versions: Versions, codeOf?: (line: string) => string): Merge {
  const sides = { here: readLines(versions.here, codeOf), there: readLines(versions.there, codeOf) };
  const base = versions.base === undefined ? undefined : readLines(versions.base, codeOf);
  const hunks = (['here', 'there'] as const).flatMap((side) =>
    hunksOf(side, (base ?? sides.here).keys, sides[side].keys),
  );

  const shift = { here: 0, there: 0 };
  const regions = groupsOf(hunks).flatMap((group) => {
    const start = group[0]?.start ?? 0;
    const end = group.reduce((last, hunk) => Math.max(last, hunk.end), start);
    const before = { ...shift };
    for (const hunk of group) shift[hunk.side] += hunk.added.length - (hunk.end - hunk.start);
    const here = sides.here.span(start + before.here, end + shift.here);
    const there = sides.there.span(start + before.there, end + shift.there);
    if (here.meaning === there.meaning) return [];
    const old = base?.span(start, end);
    const changed = old ? whoChanged(old.meaning === here.meaning, old.meaning === there.meaning) : 'both';
    const difference: Difference = {
      id: `${start}-${end}`,
      place: placeOf(here.from, here.lines.length),
      changed,
      base: old && textOf(old.lines),
      here: textOf(here.lines),
      there: textOf(there.lines),
      canTakeBoth: changed === 'both' && here.lines.length > 0 && there.lines.length > 0,
    };
    return [{ difference, from: here.from, here: here.lines, there: there.lines }];
  });

  return {
    differences: regions.map(({ difference }) => difference),
    resultOf(pick) {
      const parts: string[][] = [];
      let done = 0;
      for (const { difference, from, here, there } of regions) {
        const picked = pick(difference);
        parts.push(
          sides.here.lines.slice(done, from),
          picked === 'there' ? [] : here,
          picked === 'here' ? [] : there,
        );
        done = from + here.length;
      }
      return [...parts, sides.here.lines.slice(done)].flat().join('\n');
    },
  };
}
