import { printParseErrorCode, visit } from 'jsonc-parser';
import { Failure } from '../failure';
import { positionAt, type Position } from '../text/position';
import { quote } from '../text/wording';
import type { Json } from './value';

/** Deeper JSON is refused, so that nothing that walks it can run out of stack. */
export const maxJsonDepth = 256;

export interface SyntaxFault extends Position {
  message: string;
}

export type ParsedJson = { value: Json; fault?: undefined } | { value?: undefined; fault: SyntaxFault };

export function parseJson(text: string): ParsedJson {
  const tooDeep = findTooDeep(text);
  if (tooDeep !== -1) return faultAt(text, tooDeep, `it is nested more than ${maxJsonDepth} levels deep`);
  try {
    return { value: JSON.parse(text) as Json };
  } catch {
    return explain(text);
  }
}

/** "line 3, column 7: a comma is missing". */
export const describeFault = ({ line, column, message }: SyntaxFault): string =>
  `line ${line}, column ${column}: ${message}`;

/** Throws a Failure that begins with `lead`, and gives the place of the syntax error. */
export function requireJson(text: string, lead: string): Json {
  const { value, fault } = parseJson(text);
  if (fault) throw new Failure(`${lead}: ${describeFault(fault)}.`);
  return value;
}

/** Counts far faster than a loop over the characters, and stops past the depth limit. */
function countUpToLimit(text: string, bracket: string): number {
  let count = 0;
  for (let at = text.indexOf(bracket); at !== -1 && count <= maxJsonDepth; at = text.indexOf(bracket, at + 1))
    count++;
  return count;
}

/** The offset of the first bracket past the depth limit, or -1. */
export function findTooDeep(text: string): number {
  if (text.length <= maxJsonDepth) return -1;
  if (countUpToLimit(text, '{') + countUpToLimit(text, '[') <= maxJsonDepth) return -1;
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (inString) {
      if (code === 0x5c) at++;
      else if (code === 0x22) inString = false;
    } else if (code === 0x22) inString = true;
    else if (code === 0x5b || code === 0x7b) {
      if (++depth > maxJsonDepth) return at;
    } else if ((code === 0x5d || code === 0x7d) && depth > 0) depth--;
  }
  return -1;
}

const causes: Record<string, string> = {
  InvalidNumberFormat: 'this is not a valid number',
  PropertyNameExpected: 'a property name in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end of the value',
  InvalidCommentToken: 'JSON allows no comments',
  UnexpectedEndOfComment: 'JSON allows no comments',
  UnexpectedEndOfString: 'a string is not closed',
  UnexpectedEndOfNumber: 'a number is incomplete',
  InvalidUnicode: 'a \\u escape needs four hex digits',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled',
  InvalidCharacter: 'a string holds a tab or another control character, which must be escaped',
};

const faultAt = (text: string, offset: number, message: string): ParsedJson => ({
  fault: { ...positionAt(text, offset), message },
});

/** JSON.parse words its errors differently in each runtime, and often without a place. */
function explain(text: string): ParsedJson {
  if (text.trim() === '') return faultAt(text, 0, 'it is empty');
  let found = faultAt(text, 0, 'it is not JSON');
  const stop = new Error('first fault found');
  const onError = (code: number, offset: number, length: number): never => {
    const name = printParseErrorCode(code);
    const token = text.slice(offset, offset + length);
    const before = text.slice(0, offset).trimEnd();
    if ((token === '}' || token === ']') && before.endsWith(',')) {
      found = faultAt(text, before.length - 1, `JSON allows no comma before ${token}`);
    } else if (token.startsWith('<<<<<<<')) {
      found = faultAt(text, offset, 'it holds the markers of an unfinished merge');
    } else {
      found = faultAt(text, offset, causes[name] ?? `${quote(token)} is not expected here`);
    }
    // The parser would go on to recover, at a cost that bad input controls.
    throw stop;
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (error !== stop) throw error;
  }
  return found;
}
