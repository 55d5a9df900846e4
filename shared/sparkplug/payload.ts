import { PayloadError, WireReader, type Unsigned } from './wire-reader';

/** A payload as it is on the wire. What a value means depends on a datatype, which may be in an earlier birth. */

export type ValueField =
  'int' | 'long' | 'float' | 'double' | 'boolean' | 'string' | 'bytes' | 'dataset' | 'template' | 'extension';

export interface Value {
  /** The one that holds the value, if any does. */
  field?: ValueField;
  value?: Unsigned | boolean | string | Uint8Array;
}

export interface NamedValue extends Value {
  name?: string;
  datatype?: number;
}

export interface Metric extends NamedValue {
  alias?: Unsigned;
  timestamp?: Unsigned;
  isHistorical?: boolean;
  isNull?: boolean;
  properties?: NamedValue[];
  dataSet?: DataSet;
  template?: Template;
}

export interface DataSet {
  columns: string[];
  types: number[];
  rows: Value[][];
}

export interface Template {
  metrics: Metric[];
  parameters: NamedValue[];
  reference?: string;
  isDefinition?: boolean;
}

export interface SparkplugPayload {
  timestamp?: Unsigned;
  seq?: Unsigned;
  uuid?: string;
  body?: Uint8Array;
  metrics: Metric[];
  /** The algorithm, if it came compressed. */
  compression?: string;
}

/** Every message numbers the same six value fields in a row, from `first`. Any other field is passed over. */
function readValue(reader: WireReader, first: number, into: Value): void {
  const place = reader.field - first;
  if (place === 0) into.value = reader.unsigned32();
  else if (place === 1) into.value = reader.unsigned();
  else if (place === 2) into.value = reader.float32();
  else if (place === 3) into.value = reader.float64();
  else if (place === 4) into.value = reader.flag();
  else if (place === 5) into.value = reader.text();
  else return reader.pass();
  into.field = scalarFields[place];
}

const scalarFields = ['int', 'long', 'float', 'double', 'boolean', 'string'] as const;

function readCell(reader: WireReader): Value {
  const cell: Value = {};
  while (reader.next()) readValue(reader, 1, cell);
  return cell;
}

function readRow(reader: WireReader): Value[] {
  const cells: Value[] = [];
  while (reader.next())
    if (reader.field === 1) cells.push(reader.message(readCell));
    else reader.pass();
  return cells;
}

function readDataSet(reader: WireReader): DataSet {
  const dataSet: DataSet = { columns: [], types: [], rows: [] };
  while (reader.next())
    if (reader.field === 2) dataSet.columns.push(reader.text());
    else if (reader.field === 3) reader.addNumbers(dataSet.types);
    else if (reader.field === 4) dataSet.rows.push(reader.message(readRow));
    else reader.pass();
  return dataSet;
}

function readParameter(reader: WireReader): NamedValue {
  const parameter: NamedValue = {};
  while (reader.next())
    if (reader.field === 1) parameter.name = reader.text();
    else if (reader.field === 2) parameter.datatype = reader.unsigned32();
    else readValue(reader, 3, parameter);
  return parameter;
}

function readProperty(reader: WireReader): NamedValue {
  const property: NamedValue = {};
  while (reader.next())
    if (reader.field === 1) property.datatype = reader.unsigned32();
    else readValue(reader, 3, property);
  return property;
}

function readProperties(reader: WireReader): NamedValue[] {
  const names: string[] = [];
  const values: NamedValue[] = [];
  while (reader.next())
    if (reader.field === 1) names.push(reader.text());
    else if (reader.field === 2) values.push(reader.message(readProperty));
    else reader.pass();
  return values.map((value, at) => ({ ...value, name: names[at] }));
}

function readTemplate(reader: WireReader): Template {
  const template: Template = { metrics: [], parameters: [] };
  while (reader.next())
    if (reader.field === 2) template.metrics.push(reader.message(readMetric));
    else if (reader.field === 3) template.parameters.push(reader.message(readParameter));
    else if (reader.field === 4) template.reference = reader.text();
    else if (reader.field === 5) template.isDefinition = reader.flag();
    else reader.pass();
  return template;
}

const compoundFields = ['bytes', 'dataset', 'template', 'extension'] as const;

function readMetric(reader: WireReader): Metric {
  const metric: Metric = {};
  while (reader.next()) {
    const { field } = reader;
    if (field === 1) metric.name = reader.text();
    else if (field === 2) metric.alias = reader.unsigned();
    else if (field === 3) metric.timestamp = reader.unsigned();
    else if (field === 4) metric.datatype = reader.unsigned32();
    else if (field === 5) metric.isHistorical = reader.flag();
    else if (field === 7) metric.isNull = reader.flag();
    else if (field === 9) metric.properties = reader.message(readProperties);
    else if (field < 16 || field > 19) readValue(reader, 10, metric);
    else {
      metric.field = compoundFields[field - 16];
      if (field === 17) metric.dataSet = reader.message(readDataSet);
      else if (field === 18) metric.template = reader.message(readTemplate);
      else metric.value = reader.binary();
    }
  }
  return metric;
}

/** Throws a PayloadError. */
export function readPayload(bytes: Uint8Array): SparkplugPayload {
  const reader = new WireReader(bytes);
  const payload: SparkplugPayload = { metrics: [] };
  try {
    while (reader.next())
      if (reader.field === 1) payload.timestamp = reader.unsigned();
      else if (reader.field === 2) payload.metrics.push(reader.message(readMetric));
      else if (reader.field === 3) payload.seq = reader.unsigned();
      else if (reader.field === 4) payload.uuid = reader.text();
      else if (reader.field === 5) payload.body = reader.binary();
      else reader.pass();
  } catch (error) {
    throw error instanceof PayloadError ? error : new PayloadError('it is cut short, or is not Protobuf');
  }
  return payload;
}
