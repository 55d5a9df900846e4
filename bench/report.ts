/** How a benchmark prints its figures. A missed target makes the process exit with 1. */

interface Target {
  atMost?: number;
  atLeast?: number;
  /** Written after each number; `x` for a ratio. */
  unit?: string;
}

export function reportTarget(name: string, measured: number, target: Target, detail: string): void {
  const { atMost = Infinity, atLeast = -Infinity, unit = 'x' } = target;
  const met = measured <= atMost && measured >= atLeast;
  const goal = atMost === Infinity ? `at least ${atLeast}${unit}` : `at most ${atMost}${unit}`;
  console.log(`  ${met ? 'met   ' : 'MISSED'} ${name}: ${measured.toFixed(2)}${unit} (${goal}; ${detail})`);
  if (!met) process.exitCode = 1;
}

export function reportFigure(name: string, figure: string): void {
  console.log(`         ${name}: ${figure}`);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}
