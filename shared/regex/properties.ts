import { refuse, type Cursor } from './syntax';

/** Java's `\p{…}`, as the members of a JavaScript class. */

const cased = '\\p{Lu}\\p{Ll}\\p{Lt}';

const posix = new Map(
  Object.entries({
    Lower: 'a-z',
    Upper: 'A-Z',
    Alpha: 'a-zA-Z',
    Digit: '0-9',
    Alnum: 'a-zA-Z0-9',
    XDigit: '0-9a-fA-F',
    Punct: '!-\\/:-@\\[-`\\{-~',
    Space: ' \\t-\\r',
    Blank: ' \\t',
    Cntrl: '\\x00-\\x1f\\x7f',
    Graph: '!-~',
    Print: ' -~',
    ASCII: '\\x00-\\x7f',
    LD: '\\p{L}\\p{Nd}',
    L1: '\\x00-\\xff',
    javaLetter: '\\p{L}',
    javaDigit: '\\p{Nd}',
    javaLetterOrDigit: '\\p{L}\\p{Nd}',
    javaAlphabetic: '\\p{Alphabetic}',
    javaLowerCase: '\\p{Lowercase}',
    javaUpperCase: '\\p{Uppercase}',
  }),
);

/** What follows `Is`, in any case. */
const binary = new Map(
  Object.entries({
    alphabetic: '\\p{Alphabetic}',
    alpha: '\\p{Alphabetic}',
    alnum: '\\p{Alphabetic}\\p{Nd}',
    letter: '\\p{L}',
    digit: '\\p{Nd}',
    lowercase: '\\p{Lowercase}',
    lower: '\\p{Lowercase}',
    uppercase: '\\p{Uppercase}',
    upper: '\\p{Uppercase}',
    punctuation: '\\p{P}',
    punct: '\\p{P}',
    control: '\\p{Cc}',
    ideographic: '\\p{Ideographic}',
    whitespace: '\\p{White_Space}',
    white_space: '\\p{White_Space}',
  }),
);

function known(property: string): string | undefined {
  try {
    return new RegExp(`\\p{${property}}`, 'u').source;
  } catch {
    return undefined;
  }
}

const category = (name: string): string | undefined =>
  /^([A-Z][a-z]?|LC)$/.test(name) ? known(`gc=${name}`) : undefined;

const script = (name: string): string | undefined =>
  known(`sc=${name.toLowerCase().replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase())}`);

function exactMembers(name: string): string | undefined {
  const [, prefix = '', rest = ''] = /^(Is|\w+=)?(.*)$/s.exec(name) ?? [];
  if (prefix === '') return posix.get(rest) ?? category(rest);
  if (prefix === 'Is') return binary.get(rest.toLowerCase()) ?? category(rest) ?? script(rest);
  if (/^(sc|script)=$/i.test(prefix)) return script(rest);
  return /^(gc|general_category)=$/i.test(prefix) ? category(rest) : undefined;
}

export function membersOfProperty(name: string, cursor: Cursor): string {
  const members = exactMembers(name);
  if (members === undefined) {
    if (!/^(I[ns]|java|blk=|block=)./i.test(name)) refuse(`unknown property \\p{${name}}`);
    cursor.differences.add(`\\p{${name}}`);
    // A block holds mostly the script of its name.
    return script(name.replace(/^(In|\w+=)/, '')) ?? known(name.slice(2)) ?? '\\s\\S';
  }
  if (!cursor.has('i')) return members;
  if (name === 'Lower' || name === 'Upper') return 'a-zA-Z';
  if (/=L[ult]\}$/.test(members)) return cased;
  return /ercase\}$/.test(members) ? '\\p{Lowercase}\\p{Uppercase}\\p{Lt}' : members;
}
