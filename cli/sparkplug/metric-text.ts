import type { MetricTable } from '../../shared/sparkplug/metric-table';

function aligned(rows: readonly string[][]): string[] {
  const widthOf = (at: number): number => Math.min(40, Math.max(...rows.map((row) => row[at]?.length ?? 0)));
  const widths = rows[0]?.map((_, at) => widthOf(at)) ?? [];
  return rows.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

export function metricLines({ heading, rows, notes }: MetricTable): string[] {
  const lines = aligned(
    rows.map(({ depth, name, type, value, details, isWrongType }) => [
      '  '.repeat(depth) + name,
      type,
      value,
      [...(isWrongType ? ['wrong type'] : []), ...details].join(', '),
    ]),
  );
  return [
    `Sparkplug ${heading}`,
    ...lines.flatMap((line, at) => [line, ...aligned(rows[at]?.cells ?? []).map((cells) => `    ${cells}`)]),
    ...notes,
  ];
}
