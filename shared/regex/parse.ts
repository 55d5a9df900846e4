import { anyCharacter, characterSource, readClass, readEscape } from './characters';
import { Cursor, refuse, type Term } from './syntax';

/** Reads the syntax of java.util.regex.Pattern. */

const maxDepth = 100;

const character = (source: string): Term => ({ kind: 'character', source });
const assertion = (source: string): Term => ({ kind: 'assertion', source });

const lineEnds = '\\n\\r\\x85\\u2028\\u2029';
const notInCrLf = '(?!(?<=\\r)\\n)';
const lineBreak: Term = {
  kind: 'choice',
  terms: [
    { kind: 'sequence', terms: [character('\\r'), character('\\n')] },
    character(`[${lineEnds}\\v\\f]`),
  ],
};

/** Java's `$` also matches before a last line break. */
function endOf(what: 'line' | 'text', cursor: Cursor): Term {
  if (cursor.has('d')) return assertion(what === 'line' ? '(?=\\n|$)' : '(?=\\n?$)');
  return assertion(
    `(?:$|(?=${what === 'line' ? `[${lineEnds}]` : `(?:\\r\\n|[${lineEnds}])$`})${notInCrLf})`,
  );
}

const startOfLine = (cursor: Cursor): Term =>
  assertion(cursor.has('d') ? '(?<![^\\n])(?!$)' : `(?<![^${lineEnds}])${notInCrLf}(?!$)`);

/** Java too takes `\Q…\E` out before it reads the rest. */
const unquoted = (pattern: string): string =>
  pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (escape, quoted?: string) =>
    quoted === undefined
      ? escape
      : Array.from(quoted, (each) => `\\x{${each.codePointAt(0)?.toString(16)}}`).join(''),
  );

export interface ParsedPattern {
  root: Term;
  differences: Set<string>;
  hasBackreferences: boolean;
}

/** Throws a PatternSyntaxError. */
export function parsePattern(pattern: string): ParsedPattern {
  const cursor = new Cursor(unquoted(pattern));
  const names = new Map<string, number>();
  let captures = 0;
  let depth = 0;
  let hasBackreferences = false;

  function backreference(number: number): Term {
    if (cursor.has('i')) cursor.differences.add('a backreference that ignores case');
    hasBackreferences = true;
    return { kind: 'backreference', number };
  }

  function escape(): Term {
    const [, name] = cursor.takeHere(/k<(\w+)>/y) ?? [];
    if (name) return backreference(names.get(name) ?? refuse(`there is no group named ${name}`));
    const [digits] = cursor.takeHere(/[1-9]\d?/y) ?? [];
    if (digits) {
      const isOne = digits.length === 2 && Number(digits) > captures;
      if (isOne) cursor.at--;
      return backreference(Number(isOne ? digits[0] : digits));
    }
    const [letter] = cursor.takeHere(/b\{g\}|[AGzZbBRX]/y) ?? [];
    if (letter === 'X' || letter === 'b{g}') cursor.differences.add(`\\${letter}`);
    if (letter === 'X') return character(anyCharacter);
    if (letter === 'R') return lineBreak;
    if (letter === 'Z') return endOf('text', cursor);
    if (letter) return assertion({ A: '^', G: '^', z: '$', b: '\\b', B: '\\B' }[letter] ?? '');
    const read = readEscape(cursor);
    return character(typeof read === 'string' ? read : characterSource(read, cursor));
  }

  function body(outerFlags = cursor.flags): Term {
    if (++depth > maxDepth) refuse(`groups nested more than ${maxDepth} levels deep`);
    const term = choice();
    if (!cursor.take(/\)/y)) refuse('unterminated group');
    depth--;
    cursor.flags = outerFlags;
    return term;
  }

  /** Undefined for one that only sets flags. */
  function group(): Term | undefined {
    const [opening] = cursor.take(/\?<?[=!]/y) ?? [];
    if (opening) return { kind: 'lookaround', opening, body: body() };
    if (cursor.take(/\?>/y)) return { kind: 'atomic', body: body() };
    const [, on = '', off = '', end] = cursor.take(/\?([idmsuxUc]*)(?:-([idmsuxUc]*))?([:)])/y) ?? [];
    if (end) {
      const outer = cursor.flags;
      if (/[Uc]/.test(on)) cursor.differences.add(`the options (?${on})`);
      cursor.flags = [...new Set(outer + on)].filter((flag) => !off.includes(flag)).join('');
      return end === ':' ? body(outer) : undefined;
    }
    const [, name] = cursor.take(/\?<([a-zA-Z][a-zA-Z\d]*)>/y) ?? [];
    if (name ? names.has(name) : cursor.take(/\?/y)) refuse('invalid group');
    const number = ++captures;
    if (name) names.set(name, number);
    return { kind: 'capture', number, body: body() };
  }

  function atom(first: string): Term | undefined {
    if (first === '(') return group();
    if (first === '\\') return escape();
    if (first === '[') return character(readClass(cursor));
    if (first === '^') return cursor.has('m') ? startOfLine(cursor) : assertion('^');
    if (first === '$') return endOf(cursor.has('m') ? 'line' : 'text', cursor);
    if (first === '.')
      return character(cursor.has('s') ? anyCharacter : `[^${cursor.has('d') ? '\\n' : lineEnds}]`);
    if (first === '{') {
      // Java takes a count that follows nothing as a repeat of nothing.
      if (!cursor.takeHere(/\d+(?:,\d*)?\}[?+]?/y)) refuse('a { that starts no count');
      cursor.differences.add('a count that follows nothing, or another repeat');
      return undefined;
    }
    if ('*+?'.includes(first)) refuse('nothing to repeat');
    return character(characterSource(first.codePointAt(0) ?? 0, cursor));
  }

  function repeated(term: Term): Term {
    const [sign, least, most = least] = cursor.take(/[*+?]|\{(\d+)(?:,(\d*))?\}/y) ?? [];
    if (!sign) return term;
    const min = Number(least ?? sign === '+');
    const max = sign === '?' ? 1 : most ? Number(most) : Infinity;
    if (max < min) refuse('numbers out of order in {} quantifier');
    if (Math.max(min, Number(most ?? 0)) >= 2 ** 31) refuse('a count is too large');
    if (term === lineBreak) cursor.differences.add('a repeat of \\R');
    const [mode] = cursor.take(/[?+]/y) ?? [];
    const repeat: Term = { kind: 'repeat', body: term, min, max, isLazy: mode === '?' };
    return mode === '+' ? { kind: 'atomic', body: repeat } : repeat;
  }

  function sequence(): Term {
    const terms: Term[] = [];
    for (let first; (first = cursor.take(/[^|)]/uy)?.[0]);) {
      const term = atom(first);
      if (term) terms.push(repeated(term));
    }
    return { kind: 'sequence', terms };
  }

  function choice(): Term {
    const first = sequence();
    const terms = [first];
    while (cursor.take(/\|/y)) terms.push(sequence());
    return terms.length === 1 ? first : { kind: 'choice', terms };
  }

  const root = choice();
  if (cursor.take(/\)/y)) refuse("unmatched ')'");
  return { root, differences: cursor.differences, hasBackreferences };
}
