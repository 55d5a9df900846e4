import { readEvent } from '../../engine/event';
import { Failure } from '../../failure';
import { parseJson } from '../../json/parse';
import { countOf } from '../../text/wording';
import { fieldKeysOf, plainName, qosOf, retainOf, timeOf, type Field, type FieldKeys } from '../fields';
import type { CaptureFormat, CaptureReader, Note } from '../format';
import { cellsOf, endsInQuotes, rowSplitter, separators } from './csv-row';

interface Header {
  separator: string;
  columns: string[];
  keys: FieldKeys;
}

/** Titles and comments may stand above the header. */
const maxTitleLines = 20;
const maxHeaderLength = 10_000;

function headerIn(line: string): Header | undefined {
  if (line.length > maxHeaderLength || line.includes('":')) return undefined;
  for (const separator of separators) {
    const columns = cellsOf(line, separator);
    const keys = fieldKeysOf(columns);
    if (keys.topic === undefined || (keys.payload ?? keys.payloadBase64) === undefined) continue;
    // In MQTTX's export the client is the one that listened.
    if (columns.some((name) => plainName(name) === 'connectionname')) delete keys.clientId;
    return { separator, columns, keys };
  }
  return undefined;
}

function rowReader({ separator, columns, keys }: Header, note: Note): CaptureReader['read'] {
  const indexOf = (field: Field): number => columns.indexOf(keys[field] ?? '\n');
  let isPastHeader = false;
  return (text, line) => {
    const cells = cellsOf(text, separator);
    const cell = (field: Field): string | undefined => cells[indexOf(field)]?.trim() || undefined;
    // Files that were joined repeat the header.
    const isHeader = cell('topic') === keys.topic?.trim() && headerIn(text) !== undefined;
    isPastHeader ||= isHeader;
    if (isHeader || !isPastHeader || cells.every((each) => each.trim() === '')) return undefined;
    if (endsInQuotes(text, separator, false)) throw new Failure('a quote in it is never closed');
    if (cells.slice(columns.length).some((each) => each.trim()))
      throw new Failure(
        `it has ${countOf(cells.length, 'cell')}, and the header ${columns.length}: put the payload in quotes`,
      );
    const isBase64 = cell('encoding') === 'base64';
    const payloadBase64 = cell(isBase64 ? 'payload' : 'payloadBase64');
    const properties = cell('userProperties');
    return readEvent({
      event: cell('event'),
      topic: cell('topic'),
      payload: payloadBase64 ? undefined : (cells[indexOf('payload')] ?? (keys.payload ? undefined : '')),
      payloadBase64,
      clientId: cell('clientId'),
      qos: qosOf(cell('qos')),
      retain: retainOf(cell('retain')),
      userProperties: properties && (parseJson(properties).value ?? properties),
      timestamp: timeOf(cell('timestamp'), line, note),
    });
  };
}

/** A table whose header names a topic and a payload, as a spreadsheet, a database or MQTTX saves it. */
export const csv: CaptureFormat = {
  name: 'CSV',
  open({ lines, note }) {
    const header = lines.slice(0, maxTitleLines).map(headerIn).find(Boolean);
    return header && { split: rowSplitter(header.separator), read: rowReader(header, note) };
  },
};
