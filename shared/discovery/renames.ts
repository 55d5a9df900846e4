import { nearest } from '../text/nearest';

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
