import type { EventJson } from '../engine/event';
import type { Offender } from './offenders';

export type OffenderRow = Omit<Offender, 'example'> & {
  example: Pick<EventJson, 'payload' | 'payloadBase64'>;
};

const header = ['topic', 'clientId', 'invalid', 'total', 'causes', 'line', 'payload', 'payloadBase64'];

/** A spreadsheet runs what starts so, even in quotes. Where its separator is a semicolon, a cell may also start after one. */
const formulaStart = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r\n])/g;

function cellOf(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  return `"${value.replace(formulaStart, "$1'").replaceAll('"', '""')}"`;
}

/** One row for each offender, as RFC 4180 has it. Without the byte order mark, Excel would not read UTF-8. */
export function offendersCsv(offenders: readonly OffenderRow[]): string {
  const rows = offenders.map(({ topic, clientId, invalid, total, causes, line, example }) => {
    const why = causes.map(({ cause, count }) => `${count} × ${cause}`).join('; ');
    return [topic, clientId, invalid, total, why, line, example.payload, example.payloadBase64].map(cellOf);
  });
  return `\uFEFF${[header, ...rows].map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}
