import { CsvError, parse } from 'csv-parse/sync';
import type { CompiledSchema } from '../../../shared/engine/ports';
import { asObject, type Json } from '../../../shared/json/value';
import { columnsOf } from '../../../shared/schema/formats/csv/format';
import type { Source } from '../../../shared/schema/source';
import { countOf } from '../../../shared/text/wording';
import { DecodeError, schemaOfCodec } from '../codec';
import { digitsOf, exactDecimal, typedText, type ExactJson } from '../exact-numbers';
import { isDecimal, optionsIn, textOfBytes } from '../options';
import type { FormatRuntime } from '../runtime';

/** As JSON, one row is an object by column name, and several rows are an array of those. */

function rowsIn(text: string, width: number): string[][] {
  try {
    return parse(text, {
      relax_column_count: true,
      skip_empty_lines: true,
      on_record(row, { lines: line }) {
        if (row.length === width) return row;
        throw new DecodeError(`line ${line} has ${countOf(row.length, 'value')}, not ${width}`, { line });
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? new DecodeError(error.message, { line: Number(error.lines) }) : error;
  }
}

function cell(value: Json = ''): string {
  const text = digitsOf(value) ?? (typeof value === 'string' ? value : typedText(value));
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function compile(source: Source): CompiledSchema {
  const options = optionsIn(source);
  const columns = columnsOf(options);
  const valueOf = (text = ''): ExactJson =>
    options.interpretNumericStrings && isDecimal(text.trim()) ? exactDecimal(text) : text;
  return schemaOfCodec({
    title: 'CSV with these columns',
    read(bytes) {
      const rows = rowsIn(textOfBytes(bytes), columns.length).map((row) =>
        Object.fromEntries(columns.map((name, at) => [name, valueOf(row[at])])),
      );
      if (!rows[0]) throw new Error('it is empty');
      return rows.length === 1 ? rows[0] : rows;
    },
    write: (value) =>
      [value]
        .flat()
        .map((row) => new Map(Object.entries(asObject(row))))
        .map((row) => columns.map((name) => cell(row.get(name))).join())
        .join('\n'),
  });
}

export const runtime: FormatRuntime = {
  compile,
  samples: (source, seed) => [
    columnsOf(optionsIn(source))
      .map((_, at) => seed + at)
      .join(),
  ],
};
