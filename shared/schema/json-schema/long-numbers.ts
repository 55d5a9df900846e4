/** JSON.parse rounds numbers of more than 15 digits. These carry them through as marked strings. */

const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.]*(?:[eE][+-]?\d+)?/g;
const isLong = (token: string): boolean => !token.startsWith('"') && (token.length > 15 || /e/i.test(token));

export const longNumbersIn = (text: string): string[] => (text.match(stringOrNumber) ?? []).filter(isLong);

export const replaceNumbers = (text: string, replace: (token: string) => string): string =>
  text.replace(stringOrNumber, (token) => (token.startsWith('"') ? token : replace(token)));

const marked = (token: string): string => `"\\u0000number ${token}"`;

export const hideLongNumbers = (text: string): string =>
  replaceNumbers(text, (token) => (isLong(token) ? marked(token) : token));

export const showLongNumbers = (text: string): string => text.replace(/"\\u0000number ([\d.eE+-]+)"/g, '$1');

/** A number as written is `digits` times ten to the `exponent`. The digits have no sign, and no zero at either end. */
export function decimalOf(token: string): { digits: string; exponent: number } {
  const [, whole = '', fraction = '', power = '0'] = /^-?(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(token) ?? [];
  const all = (whole + fraction).replace(/^0+/, '');
  let end = all.length;
  while (all[end - 1] === '0') end--;
  return { digits: all.slice(0, end), exponent: end && Number(power) - fraction.length + all.length - end };
}

/** Whether JSON.parse and JSON.stringify would make another number of it. */
export function isRounded(token: string): boolean {
  const [written, read] = [decimalOf(token), decimalOf(String(Number(token)))];
  return written.digits !== read.digits || written.exponent !== read.exponent;
}

/** Hides only the whole numbers that would be rounded, so that parsed values compare equal just if they are. */
export const hideRoundedIntegers = (text: string): string =>
  replaceNumbers(text, (token) => (/^-?\d{16,}$/.test(token) && isRounded(token) ? marked(token) : token));
