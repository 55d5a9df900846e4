import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** A path among the vendors' files and outside test sets that the conformance suite reads. */
export function specPath(...parts: string[]) {
  const folder = resolve(process.env.SLUICE_SPECS ?? '../shared/specs');
  if (!existsSync(folder))
    throw new Error(`${folder} does not exist. Set SLUICE_SPECS: see docs/test-suites.md.`);
  return join(folder, ...parts);
}
