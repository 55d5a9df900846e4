import { existsSync, statSync } from 'node:fs';
import { writeWhole } from '../../electron/files/write';
import { Failure, messageOf } from '../../shared/failure';
import type { Offender } from '../../shared/replay/offenders';
import { offendersCsv } from '../../shared/replay/offenders-csv';
import { printAside } from '../output';

export interface CsvOptions {
  input?: string;
  offendersCsv?: string;
}

/** Refuses before the work begins. */
export function checkCsvPath({ input, offendersCsv: path }: CsvOptions): void {
  if (path === '' || path === '-') throw new Failure('Give --offenders-csv the name of a file.');
  if (input === undefined || path === undefined || !existsSync(input) || !existsSync(path)) return;
  const [from, to] = [statSync(input, { bigint: true }), statSync(path, { bigint: true })];
  if (from.ino === to.ino && from.dev === to.dev)
    throw new Failure(`--offenders-csv would overwrite the capture ${input}. Give another name.`);
}

/** A file that cannot be written must not cost the result, so this does not throw. */
export async function writeOffenders(options: CsvOptions, offenders: readonly Offender[]): Promise<void> {
  if (options.offendersCsv === undefined) return;
  await writeWhole(options.offendersCsv, offendersCsv(offenders)).catch((error: unknown) => {
    printAside(`error: ${messageOf(error)}`);
    process.exitCode = 2;
  });
}
