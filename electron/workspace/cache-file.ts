import { readFileSync } from 'node:fs';
import { digestOf } from '../files/digest';
import { readBytes } from '../files/read';
import { bundlePath } from '../install/paths';
import { chosenProtoc } from '../install/protoc-path';
import { localStatePath, writeLocalState } from './local-state';

/**
 * The files under `.sluice/cache/`, which only save time. One that is missing, damaged or another build's counts
 * for nothing, and one that cannot be written is done without. Each is a line that seals it, and then JSON.
 */

const maxBytes = 256 * 2 ** 20;

let build: string | undefined;

function sealOf(json: string | Buffer): string {
  // An entry file names its chunks by their content, so these two change with any code that plans or checks.
  build ??= ['cli.js', 'worker.js'].map((file) => digestOf(readFileSync(bundlePath(file)))).join(' ');
  return `${build} ${chosenProtoc()?.stamp ?? 'bundled'} ${digestOf(json)}\n`;
}

/** What `writeCache` was given under this name. */
export function readCache(folder: string, name: string): unknown {
  try {
    const bytes = readBytes(localStatePath(folder, 'cache', name), name, maxBytes);
    const start = bytes.indexOf('\n') + 1;
    const json = bytes.subarray(start);
    return bytes.toString('utf8', 0, start) === sealOf(json) ? JSON.parse(json.toString()) : undefined;
  } catch {
    return undefined;
  }
}

export async function writeCache(folder: string, name: string, content: object): Promise<void> {
  try {
    const json = JSON.stringify(content);
    await writeLocalState(folder, `cache/${name}`, sealOf(json) + json);
  } catch {
    // The next plan takes longer.
  }
}
