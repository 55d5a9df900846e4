/** JSON.parse rounds numbers of more than 15 digits. These carry them through as marked strings. */

const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.]*(?:[eE][+-]?\d+)?/g;
const isLong = (token: string): boolean => !token.startsWith('"') && (token.length > 15 || /e/i.test(token));

export const longNumbersIn = (text: string): string[] => (text.match(stringOrNumber) ?? []).filter(isLong);

export const replaceNumbers = (text: string, replace: (token: string) => string): string =>
  text.replace(stringOrNumber, (token) => (token.startsWith('"') ? token : replace(token)));

export const hideLongNumbers = (text: string): string =>
  replaceNumbers(text, (token) => (isLong(token) ? `"\\u0000number ${token}"` : token));

export const showLongNumbers = (text: string): string => text.replace(/"\\u0000number ([\d.eE+-]+)"/g, '$1');
