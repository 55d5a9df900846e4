import type { Message } from '../mqtt/message';
import { countOf, shorten } from '../text/wording';
import { datatypeOf } from './datatypes';
import { decodePayload } from './decode';
import { definitionFor, nameOf, type Definitions } from './definitions';
import type { DataSet, Metric, NamedValue } from './payload';
import { readTopic } from './topic';
import { typeFault } from './type-faults';
import { timeText, valueText } from './value-text';
import { PayloadError } from './wire-reader';

/** A message as people read it. All is text, so no digit of a 64-bit value is lost. */
export interface MetricTable {
  /** Such as "DDATA · seq 4 · 2026-01-01T00:00:00.000Z". */
  heading: string;
  rows: MetricRow[];
  notes: string[];
}

export interface MetricRow {
  /** A template's members are one deeper than it. */
  depth: number;
  name: string;
  type: string;
  value: string;
  /** Its alias, time, flags and properties. */
  details: string[];
  isWrongType?: boolean;
  /** A data set: the columns' titles, then its rows. */
  cells?: string[][];
}

const maxColumns = 50;
const maxDataSetRows = 100;

const namedText = (named: NamedValue): string =>
  `${shorten(named.name ?? '')}=${named.field ? shorten(valueText(named, datatypeOf(named.datatype))) : '…'}`;

function cellsOf({ columns, types, rows }: DataSet, room: number): string[][] {
  return [
    columns.slice(0, maxColumns).map((name) => shorten(name)),
    ...rows
      .slice(0, Math.min(room, maxDataSetRows))
      .map((row) =>
        row.slice(0, maxColumns).map((cell, at) => shorten(valueText(cell, datatypeOf(types[at])), 200)),
      ),
  ];
}

function summaryOf({ dataSet, template }: Metric): string | undefined {
  if (dataSet)
    return `${countOf(dataSet.rows.length, 'row')} of ${countOf(dataSet.columns.length, 'column')}`;
  return template && (template.isDefinition ? 'definition' : shorten(template.reference ?? 'instance', 200));
}

/** `known` is the birth that was in force. Undefined unless the topic is one of a node or device. */
export function metricTableOf(
  { topic, payload }: Pick<Message, 'topic' | 'payload'>,
  known?: Definitions,
  maxRows = 1000,
): MetricTable | undefined {
  const read = readTopic(topic);
  if (read?.kind !== 'edge') return undefined;
  const decoded = decodePayload(payload);
  if (decoded instanceof PayloadError)
    return { heading: read.type, rows: [], notes: [`The payload cannot be read: ${decoded.message}.`] };
  const { seq, timestamp, compression, body } = decoded;
  const rows: MetricRow[] = [];
  const notes = new Set<string>();
  let room = maxRows;

  function add(metric: Metric, definitions: Definitions | undefined, depth: number): void {
    if (room-- <= 0) return void notes.add(`Only the first ${countOf(maxRows, 'row')} are shown.`);
    const { alias, template, dataSet, field } = metric;
    const definition = definitionFor(metric, definitions);
    const datatype = datatypeOf(metric.datatype) ?? definition?.datatype;
    if (!definitions && (!metric.name || (!datatype && field)))
      notes.add(
        'Names and types are in the birth, which was not seen. Values without a type are shown unsigned.',
      );
    const cells = dataSet && cellsOf(dataSet, room);
    room -= cells?.length ?? 0;
    const details = [
      alias !== undefined && (metric.name || definition) && `alias ${alias}`,
      metric.timestamp !== undefined && metric.timestamp !== timestamp && timeText(metric.timestamp),
      metric.isHistorical && 'historical',
      cells && cells.length <= dataSet.rows.length && `first ${countOf(cells.length - 1, 'row')}`,
      ...[...(template?.parameters ?? []), ...(metric.properties ?? [])].slice(0, 20).map(namedText),
    ];
    rows.push({
      depth,
      name: shorten(nameOf(metric, definition), 300),
      type: datatype?.name ?? (field ? `(${field})` : ''),
      value: metric.isNull ? 'null' : (summaryOf(metric) ?? valueText(metric, datatype)),
      details: details.filter((detail) => typeof detail === 'string' && detail !== '') as string[],
      isWrongType: !template && typeFault(metric, definition) !== undefined,
      cells,
    });
    for (const member of template?.metrics ?? []) add(member, definition?.members, depth + 1);
  }

  for (const metric of decoded.metrics) add(metric, known, 0);
  if (body) notes.add(`It also has a body of ${countOf(body.length, 'byte')}.`);
  const facts = [
    read.type,
    seq !== undefined && `seq ${seq}`,
    timestamp !== undefined && timeText(timestamp),
    compression,
  ];
  return { heading: facts.filter(Boolean).join(' · '), rows, notes: [...notes] };
}

/** The metrics on one line, for a list or a search. */
export const metricLineOf = ({ heading, rows, notes }: MetricTable): string =>
  rows.map(({ name, value }) => `${name}=${value}`).join(', ') || (notes[0] ?? heading);
