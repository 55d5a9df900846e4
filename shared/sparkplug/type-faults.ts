import { countOf, quote } from '../text/wording';
import { arrayLength } from './arrays';
import { datatypeOf, type Datatype } from './datatypes';
import { definitionFor, nameOf, type Definition } from './definitions';
import type { DataSet, Metric, Value } from './payload';

/** Encoders write a negative Int8 or Int16 either in the type's own width or in 32 bits. */
function isInRange(value: number | bigint, { bits = 64, isSigned }: Datatype): boolean {
  return bits === 64 || value < 2 ** bits || (isSigned === true && value >= 2 ** 32 - 2 ** (bits - 1));
}

/** Why the value is not of the type, as what follows "is Int32, but". */
export function valueFault({ field, value }: Value, datatype: Datatype): string | undefined {
  if (field === undefined || field === 'extension') return undefined;
  if (field !== datatype.field && !(field === 'long' && datatype.name === 'UInt32'))
    return `its value came as ${field}_value`;
  if (field === 'int' || field === 'long')
    return isInRange(value as number | bigint, datatype) ? undefined : `${String(value)} is out of its range`;
  if (datatype.element && value instanceof Uint8Array && arrayLength(value, datatype.element) === undefined)
    return `its value of ${countOf(value.length, 'byte')} is no such array`;
  return undefined;
}

function dataSetFault({ columns, types, rows }: DataSet): string | undefined {
  if (columns.length !== types.length)
    return `has ${countOf(columns.length, 'column')} and ${countOf(types.length, 'type')}`;
  for (const [index, row] of rows.entries()) {
    if (row.length !== columns.length)
      return `has ${countOf(columns.length, 'column')}, but ${countOf(row.length, 'cell')} in row ${index + 1}`;
    for (const [at, cell] of row.entries()) {
      const datatype = datatypeOf(types[at]);
      const fault = datatype && valueFault(cell, datatype);
      if (fault)
        return `has a column ${quote(columns[at] ?? '')} of ${datatype.name}, but in row ${index + 1} ${fault}`;
    }
  }
  return undefined;
}

/** Why a metric is not of its type, as what follows its name. */
export function typeFault(metric: Metric, definition: Definition | undefined): string | undefined {
  const stated = datatypeOf(metric.datatype);
  const datatype = definition?.datatype ?? stated;
  if (stated && datatype && stated !== datatype)
    return `is ${datatype.name} in its birth, but came as ${stated.name}`;
  if (metric.isNull) return undefined;
  const fault = datatype && valueFault(metric, datatype);
  if (fault) return `is ${datatype.name}, but ${fault}`;
  if (metric.dataSet) return dataSetFault(metric.dataSet);
  if (!metric.template) return undefined;
  for (const member of metric.template.metrics) {
    const own = definitionFor(member, definition?.members);
    const inner = typeFault(member, own);
    if (inner) return `has a member ${quote(nameOf(member, own))} that ${inner}`;
  }
  return undefined;
}
