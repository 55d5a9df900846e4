import { execFileSync } from 'node:child_process';
import { writeFiles } from '../test-support/write-files';
import { scratchFolder } from './measure';
import { readingSchema, validatingPolicy } from './readings';

/** A workspace that validates the readings under `filter`, and a user who has the connection `plant` to this port. */
export function setUpPlant(port: number, filter: string): { home: string; folder: string } {
  const [home, folder] = [scratchFolder(), scratchFolder()];
  writeFiles(folder, {
    'sluice.json': { formatVersion: 1, name: 'Bench' },
    'schemas/reading/schema.json': readingSchema(),
    'policies/check.json': validatingPolicy('check', filter, 'reading'),
  });
  const command = ['dist/node/cli.js', 'connection', 'add', 'plant', `mqtt://127.0.0.1:${port}`];
  execFileSync(process.execPath, command, { env: { ...process.env, SLUICE_HOME: home } });
  return { home, folder };
}
