import { membersOfProperty } from './properties';
import { refuse, type Cursor } from './syntax';

/** The parts of a Java pattern that match one character: literals, escapes and classes. */

export const anyCharacter = '[\\s\\S]';
const maxClassDepth = 50;

function literal(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

/** The members of a class. Java ignores the case of ASCII letters only, unless it has the flag `u` too. */
function range(from: number, to: number, cursor: Cursor): string {
  const span = (a: number, b: number): string =>
    a > b ? '' : a === b ? literal(a) : `${literal(a)}-${literal(b)}`;
  if (!cursor.has('i')) return span(from, to);
  const others = [
    span(Math.max(from, 65) + 32, Math.min(to, 90) + 32),
    span(Math.max(from, 97) - 32, Math.min(to, 122) - 32),
  ];
  if (cursor.has('u'))
    for (let code = Math.max(from, 128); code <= Math.min(to, from + 600); code++) {
      const character = String.fromCodePoint(code);
      for (const other of [character.toLowerCase(), character.toUpperCase()])
        if (other !== character && other.length === 1) others.push(literal(other.charCodeAt(0)));
    }
  return span(from, to) + others.join('');
}

export const characterSource = (code: number, cursor: Cursor): string =>
  cursor.has('i') ? `[${range(code, code, cursor)}]` : literal(code);

const shorthands: Record<string, string> = {
  d: '0-9',
  w: '\\w',
  s: ' \\t-\\r',
  h: ' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000',
  v: '\\n-\\r\\x85\\u2028\\u2029',
};
const controls: Record<string, number> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };

/** What follows a backslash: a code point, or the source of a class. */
export function readEscape(cursor: Cursor): number | string {
  const [property, sign, long, short] = cursor.takeHere(/([pP])(?:\{([^}]*)\}|(\w))/y) ?? [];
  if (property) return `[${sign === 'P' ? '^' : ''}${membersOfProperty(long ?? short ?? '', cursor)}]`;
  const [pair] = cursor.takeHere(/u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}/y) ?? [];
  if (pair) return (JSON.parse(`"\\${pair}"`) as string).codePointAt(0) ?? 0;
  const [hex] = cursor.takeHere(/x[\da-fA-F]{2}|x\{[\da-fA-F]+\}|u[\da-fA-F]{4}/y) ?? [];
  if (hex) {
    const code = parseInt(hex.replace(/[xu{}]/g, ''), 16);
    return code > 0x10ffff ? refuse('a code point is too large') : code;
  }
  const [octal] = cursor.takeHere(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y) ?? [];
  if (octal) return parseInt(octal, 8);
  const [control] = cursor.takeHere(/c./sy) ?? [];
  if (control) return control.charCodeAt(1) ^ 64;
  if (cursor.takeHere(/N\{[^}]+\}/y)) {
    cursor.differences.add('\\N{…}');
    return anyCharacter;
  }
  const [letter] = cursor.takeHere(/./suy) ?? refuse('\\ at end of pattern');
  if (!/[a-zA-Z\d]/.test(letter)) return letter.codePointAt(0) ?? 0;
  const members = shorthands[letter.toLowerCase()];
  if (members) return `[${letter < 'a' ? '^' : ''}${members}]`;
  return controls[letter] ?? refuse(`invalid escape \\${letter}`);
}

const isPlainClass = (source: string): boolean => /^\[[^^]/.test(source);

function union(classes: string[]): string {
  const members = classes.filter(isPlainClass).map((source) => source.slice(1, -1));
  const all = [
    ...(members.length > 0 ? [`[${members.join('')}]`] : []),
    ...classes.filter((source) => !isPlainClass(source)),
  ];
  // Behind a lookahead, a character that is in two of them still matches in only one way.
  return all.length === 1 ? all.join('') : `(?:(?=${all.join('|')})${anyCharacter})`;
}

function readMember(cursor: Cursor): number | string {
  const [character] = cursor.take(/./suy) ?? refuse('unterminated character class');
  return character === '\\' ? readEscape(cursor) : (character.codePointAt(0) ?? 0);
}

function readRange(cursor: Cursor): string {
  const from = readMember(cursor);
  if (typeof from === 'string') return from;
  const to = cursor.take(/-(?![[\]])/y) ? readMember(cursor) : from;
  if (typeof to === 'string' || to < from) refuse('range out of order in character class');
  return `[${range(from, to, cursor)}]`;
}

/** What follows a `[`. Java's classes nest and intersect, and a `]` that comes first is a member. */
export function readClass(cursor: Cursor, depth = 0): string {
  if (depth > maxClassDepth) refuse(`character classes nested more than ${maxClassDepth} levels deep`);
  const isNegated = cursor.takeHere(/\^/y) !== undefined;
  let classes: string[] = [];
  const operands = [classes];
  for (let isFirst = true; isFirst || !cursor.take(/\]/y); isFirst = false) {
    if (cursor.take(/&&/y)) operands.push((classes = []));
    else classes.push(cursor.take(/\[/y) ? readClass(cursor, depth + 1) : readRange(cursor));
  }
  const [first = anyCharacter, ...others] = operands.filter(({ length }) => length > 0).map(union);
  // Versions of Java differ on these.
  if (operands.length > 1 && operands.some(({ length }, at) => length === 0 || (at > 0 && length > 1)))
    cursor.differences.add('&& in a character class');
  const source = others.length > 0 ? `(?:${others.map((each) => `(?=${each})`).join('')}${first})` : first;
  if (!isNegated) return source;
  return isPlainClass(source) ? `[^${source.slice(1)}` : `(?:(?!${source})${anyCharacter})`;
}
