import { readEvent } from '../engine/event';
import { parseJson } from '../json/parse';
import { isObject } from '../json/value';
import { mostly, type CaptureReader, type Head } from './format';
import { splitJson } from './split-json';
import { splitLines } from './split-lines';

/** Payloads without their topics: one a line, or JSON values of several lines each. */

export interface BareOptions {
  topic: string;
  /** Whether each item of an array is a payload. By default it is, in a file that is one array of objects. */
  each?: boolean;
}

export function barePayloads(head: Head, { topic, each }: BareOptions): CaptureReader {
  const isJson = (line: string): boolean => !parseJson(line).fault;
  const isFlushLeft = (line: string): boolean => /^[{[]/.test(line) && isJson(line);
  const [first = '', ...rest] = head.lines;
  const startsJson = /^\s*[{[]/.test(head.text);
  const isOneALine = !startsJson || isJson(first) || (first.trim() !== '[' && mostly(rest, isFlushLeft));
  const [firstItem = ''] = head.records((take) => splitJson({ splitsArrays: true, unwraps: false }, take));
  const isOneArray =
    /^\s*\[/.test(head.text) && head.lines.filter((line) => line.startsWith('[')).length <= 1;
  const splitsArrays = startsJson && (each ?? (isOneArray && isObject(parseJson(firstItem).value)));
  if (splitsArrays && each === undefined) head.note('Each item of the array is taken as one payload.');
  return {
    split: (take) =>
      isOneALine && !splitsArrays ? splitLines(take) : splitJson({ splitsArrays, unwraps: false }, take),
    read: (payload) => readEvent({ topic, payload }),
  };
}
