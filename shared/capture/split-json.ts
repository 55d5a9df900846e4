import { appended, type Splitter, type TakeRecord } from './split-lines';

export interface JsonLayout {
  /** Whether each item of an outer array is a record, or the array is one. */
  splitsArrays: boolean;
  /** Whether an object that has a list of messages, and no topic before it, stands for that list. */
  unwraps: boolean;
}

const listKey = /^(messages|events|records|items|results)$/i;
const maxKeyLength = 16;

/**
 * Finds the values in JSON of any layout and length: one after another, in an array, or in an export's list of
 * messages. It follows only strings and brackets, and leaves the rest to whoever parses a record.
 */
export function splitJson({ splitsArrays, unwraps }: JsonLayout, take: TakeRecord): Splitter {
  /** The open brackets around the records, and those inside the present one. */
  const outer: string[] = [];
  let inner: string[] = [];
  let record: { line: number; text: string | null; hasTopic: boolean } | undefined;
  let [line, from] = [1, 0];
  let [inString, isEscaped] = [false, false];
  /** The last character outside a string that is not a space, and the start of the last string. */
  let [previous, key] = ['', ''];

  function begin(at: number): void {
    record = { line, text: '', hasTopic: false };
    from = at;
  }

  function finish(piece: string, end: number): void {
    if (record) take({ line: record.line, text: appended(record.text, piece.slice(from, end)) });
    record = undefined;
    inner = [];
  }

  function openArray(at: number): void {
    const isList = unwraps && previous === ':' && listKey.test(key);
    if (record && isList && inner.length === 1 && !record.hasTopic) {
      [record, inner] = [undefined, []];
      outer.push('{', '[');
    } else if (!record && outer.length === 0 && splitsArrays) outer.push('[');
    else openValue('[', at);
  }

  function openValue(bracket: string, at: number): void {
    if (!record && inner.length === 0 && outer.at(-1) !== '{') begin(at);
    inner.push(bracket);
  }

  function step(piece: string, at: number, character: string): void {
    const isScalar = record !== undefined && inner.length === 0;
    if (isScalar && outer.length === 0) inString = false;
    else if (character === '[' && !isScalar) openArray(at);
    else if (character === '{' && !isScalar) {
      // An object where a key is due: the record before it was cut off.
      if (record && inner.at(-1) === '{' && previous !== ':') finish(piece, at);
      openValue('{', at);
    } else if ((character === '}' || character === ']') && inner.pop()) {
      if (inner.length === 0) finish(piece, at + 1);
    } else if ((character === '}' || character === ']') && outer.length > 0) {
      finish(piece, at);
      outer.pop();
    } else if (character === ',') {
      if (isScalar) finish(piece, at);
    } else {
      if (!record && inner.length === 0 && outer.at(-1) !== '{') begin(at);
      if (character === '"') [inString, key] = [true, ''];
      if (character === ':' && record && inner.length === 1 && /^topic$/i.test(key)) record.hasTopic = true;
    }
    previous = character;
  }

  return {
    push(piece) {
      from = 0;
      for (let at = 0; at < piece.length; at++) {
        const character = piece.charAt(at);
        if (character === '\n') {
          if (inner.length === 0 && outer.length === 0) finish(piece, at);
          // No string holds a line end, so one that is cut off spoils only its own record.
          inString = isEscaped = false;
          line++;
        } else if (!inString) {
          if (character > ' ') step(piece, at, character);
        } else if (isEscaped) isEscaped = false;
        else if (character === '\\') isEscaped = true;
        else if (character === '"') inString = false;
        else if (key.length < maxKeyLength) key += character;
      }
      if (record) record.text = appended(record.text, piece.slice(from));
    },
    end: () => finish('', 0),
  };
}
