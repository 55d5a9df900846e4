import { printable, printableJson } from '../shared/text/wording';

/** Lines may hold users' text, so control characters in them are made visible. */
export function print(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

/** For what is not the command's result. It is safe beside `--json`. */
export function printAside(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** One value, on one line. */
export function printJson(value: unknown): void {
  process.stdout.write(`${printableJson(value)}\n`);
}

/** Rewrites one line of a terminal, and does nothing elsewhere. An empty text clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`);
}
