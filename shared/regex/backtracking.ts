import type { Extent } from './java-pattern';
import { parsePattern } from './parse';
import { PatternSyntaxError, type Term } from './syntax';

/**
 * Finds patterns whose time can double with each character: those with a loop that can match one text in two ways.
 * No pattern is run. Where it cannot tell, as for a loop with a lookaround in it, it does not accuse.
 */

export const backtrackingAdvice =
  'The pattern backtracks: a repeat in it can match the same text in several ways, so a few dozen characters can stall a broker. Take out the inner repeat, or make the parts differ.';

/** A character of the pattern. */
interface State {
  id: number;
  /** One bit for each probe that it matches. None for an assertion. */
  mask: bigint;
  /** A state is here twice if there are two ways to it. */
  next: State[];
}

interface Fragment {
  first: State[];
  last: State[];
  canBeEmpty: boolean;
}

const maxSteps = 200_000;
/** A repeat that may run more often than this is as bad as an endless one. */
const maxUnrolled = 12;

class TooLarge extends Error {}

/** ASCII, some of each kind beyond it, and all that the pattern names. */
function probesFor(root: Term): string[] {
  const named = JSON.stringify(root).match(/(?<=u\{)[\da-f]+/g) ?? [];
  const codes = [...Array(128).keys(), ...named.slice(0, 200).map((hex) => parseInt(hex, 16))];
  return [...new Set([...codes.map((code) => String.fromCodePoint(code)), ...'éÉж中٣€\xa0\u0301'])];
}

/** The position automaton, without the states at which a match is already found. */
function statesOf(root: Term, extent: Extent, step: () => void): State[] {
  const probes = probesFor(root);
  const masks = new Map<string, bigint>();
  const states: State[] = [];
  const empty: Fragment = { first: [], last: [], canBeEmpty: true };

  function maskOf(source: string): bigint {
    const regex = new RegExp(source, 'u');
    const mask = BigInt(`0b${probes.map((probe) => Number(regex.test(probe))).join('')}`);
    masks.set(source, mask);
    return mask;
  }

  function single(mask: bigint): Fragment {
    const state = { id: states.length, mask, next: [] };
    states.push(state);
    return { first: [state], last: [state], canBeEmpty: false };
  }

  function join(a: Fragment, b: Fragment): Fragment {
    for (const from of a.last)
      for (const to of b.first) {
        step();
        from.next.push(to);
      }
    return {
      first: a.canBeEmpty ? [...a.first, ...b.first] : a.first,
      last: b.canBeEmpty ? [...a.last, ...b.last] : b.last,
      canBeEmpty: a.canBeEmpty && b.canBeEmpty,
    };
  }

  function finish({ last }: Fragment): void {
    for (const state of last) state.mask = 0n;
  }

  function repeat(body: Term, min: number, max: number): Fragment {
    const isLoop = max - min > maxUnrolled;
    const copies = (count: number): Fragment[] => Array.from({ length: count }, () => build(body));
    if (min > maxSteps) throw new TooLarge();
    const head = copies(isLoop ? Math.max(min - 1, 0) : min).reduce(join, empty);
    if (!isLoop) {
      const optional = (rest: Fragment, each: Fragment): Fragment => ({
        ...join(each, rest),
        canBeEmpty: true,
      });
      return join(head, copies(max - min).reduceRight(optional, empty));
    }
    const loop = build(body);
    join(loop, loop);
    return join(head, { ...loop, canBeEmpty: loop.canBeEmpty || min === 0 });
  }

  function build(term: Term): Fragment {
    step();
    if (term.kind === 'character') return single(masks.get(term.source) ?? maskOf(term.source));
    if (term.kind === 'sequence') return term.terms.map(build).reduce(join, empty);
    if (term.kind === 'capture') return build(term.body);
    if (term.kind === 'repeat') return repeat(term.body, term.min, term.max);
    if (term.kind === 'choice') {
      const options = term.terms.map(build);
      return {
        first: options.flatMap(({ first }) => first),
        last: options.flatMap(({ last }) => last),
        canBeEmpty: options.some(({ canBeEmpty }) => canBeEmpty),
      };
    }
    if ('body' in term) finish(build(term.body));
    return single(0n);
  }

  const whole = build(root);
  if (extent === 'part') finish(whole);
  return states.filter(({ mask }) => mask !== 0n);
}

/** Whether two walks that read the same text can leave a state, part, and both come back to it. */
function hasTwoLoops(start: State, step: () => void): boolean {
  const seen = new Set<string>();
  const pending: [State, State, parted: boolean][] = [[start, start, false]];
  for (const [a, b, parted] of pending)
    for (const [i, x] of a.next.entries())
      for (const [j, y] of b.next.entries()) {
        step();
        if ((x.mask & y.mask) === 0n) continue;
        const hasParted = parted || i !== j;
        if (hasParted && x === start && y === start) return true;
        const key = `${x.id} ${y.id} ${hasParted}`;
        if (!seen.has(key)) pending.push([x, y, hasParted]);
        seen.add(key);
      }
  return false;
}

export function backtracks(pattern: string, extent: Extent): boolean {
  // It takes a repeated group.
  if (!/\)\s*[*+{]/.test(pattern)) return false;
  let steps = 0;
  const step = (): void => {
    if (++steps > maxSteps) throw new TooLarge();
  };
  try {
    // States are numbered as they are built, so each loop has one that leads to itself or an earlier one.
    return statesOf(parsePattern(pattern).root, extent, step)
      .filter(({ id, next }) => next.some((other) => other.id <= id))
      .some((state) => hasTwoLoops(state, step));
  } catch (error) {
    if (error instanceof TooLarge || error instanceof PatternSyntaxError) return false;
    throw error;
  }
}
