import { jsonTokens } from '../../json/member-text';
import type { CaptureReader } from '../format';
import { groupLines } from '../split-lines';

/**
 * One row of CSV. A general parser will not do: scripts and mosquitto_sub -F write a payload without quoting it,
 * and its commas and quotes must then come through untouched.
 */

/** Where a quoted cell's closing quote is, or -1. `from` is inside the cell. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at !== -1 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** Whether a line ends inside a quoted cell, given whether it began in one. */
export function endsInQuotes(line: string, separator: string, beginsInQuotes: boolean): boolean {
  const text = beginsInQuotes ? `"${line}` : line;
  for (let start = 0; ;) {
    const closing = endOfValue(text, text[start] === ' ' ? start + 1 : start);
    if (closing === -1) return true;
    start = text.indexOf(separator, closing) + 1;
    if (start === 0) return false;
  }
}

/** Where the JSON that starts a text ends, or its end if it is cut off. */
function endOfJson(row: string, start: number): number {
  let depth = 0;
  for (const { 0: token, index } of row.slice(start).matchAll(jsonTokens)) {
    if (token === '{' || token === '[') depth++;
    else if ((token === '}' || token === ']') && --depth === 0) return start + index + 1;
  }
  return row.length;
}

/** From where the separator after a cell may be looked for. -1 if its quote is not closed. */
function endOfValue(row: string, first: number): number {
  if (row[first] === '"') return closingQuote(row, first + 1);
  return row[first] === '{' || row[first] === '[' ? endOfJson(row, first) : first;
}

export function cellsOf(row: string, separator: string): string[] {
  const cells: string[] = [];
  for (let start = 0; start <= row.length;) {
    const first = row[start] === ' ' ? start + 1 : start;
    const closing = endOfValue(row, first);
    const next = closing === -1 ? -1 : row.indexOf(separator, closing);
    const end = next === -1 ? row.length : next;
    const isQuoted = row[first] === '"' && closing !== -1 && row.slice(closing + 1, end).trim() === '';
    cells.push(
      isQuoted
        ? row.slice(first + 1, closing).replaceAll('""', '"')
        : row.slice(closing > first ? first : start, end),
    );
    start = end + 1;
  }
  return cells;
}

export const separators = [',', ';', '\t', '|'];

/** A row goes on while a quote is open. */
export const rowSplitter =
  (separator: string): CaptureReader['split'] =>
  (take) =>
    groupLines(
      { staysOpen: (line, isFirst) => endsInQuotes(line, separator, !isFirst), continues: () => true },
      take,
    );
