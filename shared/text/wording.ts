/** Small pieces of English that messages share. */

/** "1 policy", "2,000 policies". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}

/** "a, b and c". */
export function listOf(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function shorten(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** "a, b, c and 12 others". `count` is for where `names` holds only the first few. */
export function fewOf(names: readonly string[], count = names.length): string {
  const first = names.slice(0, 4).map((name) => shorten(name, 40));
  return listOf(count > 4 ? [...first.slice(0, 3), countOf(count - 3, 'other')] : first);
}

/** Users' text inside a message: in quotes, on one line, and not too long. */
export const quote = (text: string): string => JSON.stringify(shorten(text, 80));

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
const unprintable = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Makes control characters visible, so that users' text cannot forge a line, reorder one, or steer a terminal. */
export const printable = (text: string): string =>
  text.replace(unprintable, (character) => (character === '\n' ? '\\n' : escaped(character)));

/** JSON on one line that is as safe to print, and parses to the same value. */
export const printableJson = (value: unknown): string => JSON.stringify(value).replace(unprintable, escaped);

/** A clause as a sentence of its own. */
export const sentence = (clause: string): string =>
  `${clause.charAt(0).toUpperCase()}${clause.slice(1)}${/[.?!]$/.test(clause) ? '' : '.'}`;
