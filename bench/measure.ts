import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Measures whole processes, start-up included. */

export interface Measured {
  seconds: number;
  peakMegabytes: number;
  stdout: string;
}

const reportPeak =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs a script with this Node. Throws unless it exits with 0. */
export function measureNode(...args: string[]): Measured {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', reportPeak, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${stderr}`);
  const peak = [...stderr.matchAll(/peak (\d+)/g)].at(-1)?.[1];
  return { seconds: (performance.now() - started) / 1000, peakMegabytes: Number(peak) / 1024, stdout };
}

/** Takes turns between the subjects, so that a busy moment touches all alike, and keeps each one's fastest. */
export function fastestOf<Name extends string>(
  rounds: number,
  subjects: Record<Name, () => Measured>,
): Record<Name, Measured> {
  const best = {} as Record<Name, Measured>;
  for (let round = 0; round < rounds; round++) {
    for (const name of Object.keys(subjects) as Name[]) {
      const measured = subjects[name]();
      if (round === 0 || measured.seconds < best[name].seconds) best[name] = measured;
    }
  }
  return best;
}

const scratchFolders: string[] = [];
process.on('exit', () => {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true });
});

/** A folder that is removed when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'sluice-bench-'));
  scratchFolders.push(folder);
  return folder;
}
