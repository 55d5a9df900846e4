import { nearest } from '../text/nearest';
import { isGenericField, isKindName } from './topic-names';

const lettersOf = (key: string): string => key.toLowerCase().replace(/[^\p{L}\d]/gu, '');

function isAbbreviation(short: string, long: string): boolean {
  let at = 0;
  for (const letter of long) if (letter === short[at]) at++;
  return at === short.length && short[0] === long[0];
}

/** Whether one key could be the other renamed: in another case, abbreviated, misspelt, or with a unit added. */
export function isLikelyRename(a: string, b: string): boolean {
  const [short = '', long = ''] = [a, b].map(lettersOf).sort((x, y) => x.length - y.length);
  return (
    isAbbreviation(short, long) ||
    (short.length >= 4 &&
      (long.includes(short) || long.startsWith(short.slice(0, 4)) || nearest(long, [short]) !== undefined))
  );
}

/** Both are well-known words, such as `temperature` and `pressure`, so neither is the other renamed. */
export const areOtherQuantities = (a: string, b: string): boolean =>
  [a, b].every(
    (key) => isKindName(key) && !isGenericField(key) && !/^(reading|measurement|metric)$/i.test(key),
  );

/** Whether some numbers cover much the same range as their peers'. Undefined if there are too few to tell. */
export function liesWithin(values: readonly unknown[], peers: readonly unknown[]): boolean | undefined {
  const [own = [], theirs = []] = [values, peers].map((all) =>
    all.filter((each) => typeof each === 'number'),
  );
  const [low, high] = [Math.min(...theirs), Math.max(...theirs)];
  if (own.length < 5 || theirs.length < 20 || low === high) return undefined;
  const [from, to, span] = [Math.min(...own), Math.max(...own), high - low];
  return from >= low - span / 10 && to <= high + span / 10 && to - from >= span / 2;
}
