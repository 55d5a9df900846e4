import { messageOf } from '../failure';

/** A broker reads `clientIdRegex` as a Java pattern. This turns one into JavaScript, as far as that goes. */

export interface ClientRegex {
  /** Matches whole client ids. It is the user's code: run it only under the watchdog. */
  regex?: RegExp;
  /** Why there is no `regex`. */
  fault?: string;
  /** The constructs that Sluice may read differently from Java. */
  differences: string[];
}

const posixClasses: Record<string, string> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  XDigit: '0-9a-fA-F',
  Punct: '!-\\/:-@\\[-`\\{-~',
  Space: ' \\t-\\r',
  Blank: ' \\t',
  Graph: '!-~',
  Print: ' -~',
  ASCII: '\\0-\\x7f',
};
const anchors: Record<string, string> = { A: '^', z: '$' };

const literal = (text: string): string =>
  [...text].map((character) => `\\u{${character.codePointAt(0)?.toString(16)}}`).join('');

// One piece of a pattern: a quotation, a property, an escape, an opening with options, a counted repeat, or one character.
const piecePattern =
  /\\Q.*?(?:\\E|$)|\\[pP](?:\{\w*(?:=\w+)?\}|\w)|\\.|\(\?(?:>|[a-zA-Z-]+[:)])|\{\d+(?:,\d*)?\}|&&|./gsu;

function translateEscape(piece: string, inClass: boolean, differ: (construct: string) => void): string {
  const letter = piece[1] ?? '';
  const asClass = (members: string, negated: boolean): string =>
    inClass ? members : `[${negated ? '^' : ''}${members}]`;
  if (letter === 'Q') return literal(piece.slice(2).replace(/\\E$/, ''));
  if (!/[a-zA-Z0-9]/.test(letter)) return literal(piece.slice(1));
  if (letter === 'p' || letter === 'P') {
    const name = piece.slice(2).replace(/[{}]/g, '');
    if (/^[A-Z][a-z]?$/.test(name)) return `\\${letter}{${name}}`;
    differ(piece);
    return Object.hasOwn(posixClasses, name) ? asClass(posixClasses[name] ?? '', letter === 'P') : piece;
  }
  if ('hHvVRXZGae0N'.includes(letter)) differ(piece);
  if (letter === 'h' || letter === 'H') return asClass(' \\t\\xa0', letter === 'H');
  return letter === 'Z' ? '$' : (anchors[letter] ?? piece);
}

/** A client id that the usual kinds of pattern match. It is made from the text alone, so no pattern runs. */
export function exampleClientId(pattern: string): string {
  const example = pattern
    .slice(0, 200)
    .replace(/^\(\?[a-z]+\)|(?<![[\\])\^|\$$/g, '')
    .replace(/\((?:\?:)?([^()|]*)[^()]*\)/g, '$1')
    .replace(/\|.*/s, '')
    .replace(/(\\.|\[[^\]]*\]|.)(?:[*+?]|\{(\d{1,2})[\d,]*\})?/gs, (_, atom: string, times?: string) => {
      const one = /^(\.|\[\^.*|\[?\\[dwS].*)$/s.test(atom) ? '1' : (atom[1] ?? atom);
      return one.repeat(Number(times ?? 1));
    });
  return example === '1' ? '' : example;
}

export function readClientRegex(pattern: string): ClientRegex {
  const differences = new Set<string>();
  const differ = (construct: string): void => void differences.add(construct);
  const [options = '', flags = ''] = /^\(\?([ism]+)\)/.exec(pattern) ?? [];
  let source = '';
  let classDepth = 0;
  let afterRepeat = false;

  function translateInClass(piece: string): string {
    if (piece === '&&') differ('&& in a character class');
    if (piece === '[') differ('a character class inside another');
    if (piece !== '[' && piece !== ']') return piece;
    classDepth += piece === '[' ? 1 : -1;
    return classDepth === 0 ? piece : '';
  }

  function translate(piece: string): string {
    if (piece.length > 1 && piece.startsWith('\\')) return translateEscape(piece, classDepth > 0, differ);
    if (classDepth > 0) return translateInClass(piece);
    if (piece === '[') classDepth = 1;
    if (piece === ']' || piece === '}') return literal(piece);
    if (piece === '+' && afterRepeat) {
      differ('a possessive repeat such as *+');
      return '';
    }
    if (!piece.startsWith('(?')) return piece;
    differ(piece === '(?>' ? 'an atomic group (?>' : `the options ${piece}`);
    return piece.endsWith(')') ? '' : '(?:';
  }

  for (const [piece] of pattern.slice(options.length).matchAll(piecePattern)) {
    const translated = translate(piece);
    afterRepeat = classDepth === 0 && /^([*+?]|\{\d.*)$/.test(translated);
    source += translated;
  }
  try {
    const allFlags = `u${[...new Set(flags.replaceAll('m', ''))].join('')}`;
    // Alone first: the group put around it would hide a stray ")(".
    new RegExp(source, allFlags);
    return { regex: new RegExp(`^(?:${source})$`, allFlags), differences: [...differences] };
  } catch (error) {
    return { fault: messageOf(error).replace(/^.*: /s, '').toLowerCase(), differences: [...differences] };
  }
}
