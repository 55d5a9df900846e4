/** What can be told from .proto text without compiling it, and so also from text with mistakes in it. */

export interface ProtoMessage {
  /** Without the package: `Outer.Inner`. */
  name: string;
  offset: number;
}

export interface ProtoScan {
  packageName: string;
  imports: string[];
  messages: ProtoMessage[];
}

const token = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|[\w.]+|\S/g;

/** Strings that follow each other are one. */
const textOf = (words: RegExpExecArray[]): string =>
  words.map(([word]) => (/^["']/.test(word) ? word.slice(1, -1) : '')).join('');

export function scanProto(text: string): ProtoScan {
  const scan: ProtoScan = { packageName: '', imports: [], messages: [] };
  /** The name of the message that each open brace is in. */
  const scopes: string[] = [];
  let statement: RegExpExecArray[] = [];
  for (const match of text.matchAll(token)) {
    const [word] = match;
    if (word.startsWith('//') || word.startsWith('/*')) continue;
    if (word !== '{' && word !== '}' && word !== ';') {
      statement.push(match);
      continue;
    }
    const [keyword, last] = [statement[0]?.[0], statement.at(-1)];
    if (word === '}') scopes.pop();
    else if (word === ';' && scopes.length === 0 && keyword === 'package') scan.packageName = last?.[0] ?? '';
    else if (word === ';' && scopes.length === 0 && keyword === 'import')
      scan.imports.push(textOf(statement));
    else if (word === '{' && last && statement.at(-2)?.[0] === 'message' && scopes.length < 64) {
      const name = scopes.at(-1) ? `${scopes.at(-1)}.${last[0]}` : last[0];
      scan.messages.push({ name, offset: last.index });
      scopes.push(name);
    } else if (word === '{') scopes.push(scopes.at(-1) ?? '');
    statement = [];
  }
  return scan;
}
