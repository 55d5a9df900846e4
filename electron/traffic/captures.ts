import { existsSync, readdirSync, statSync, type WriteStream } from 'node:fs';
import { mkdir, open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Capture } from '../../shared/api/traffic';
import { auditTime } from '../../shared/broker/audit-line';
import { Failure } from '../../shared/failure';
import { codeOf, fileFailure } from '../files/failure';
import { localStatePath, prepareLocalState } from '../workspace/local-state';

/** The files that traffic is recorded to. */

const capturesFolder = (workspace: string): string => localStatePath(workspace, 'captures');

/** Named after the local time and the broker. */
export async function newCapturePath(workspace: string, broker: string): Promise<string> {
  await prepareLocalState(workspace);
  const time = auditTime(new Date()).slice(0, 19).replace(/[T ]/, '_').replaceAll(':', '-');
  const stem = `${time}_${broker
    .replace(/^\w+:\/\//, '')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 40)}`;
  for (let turn = 1; ; turn++) {
    const path = join(capturesFolder(workspace), `${stem}${turn > 1 ? `_${turn}` : ''}.jsonl`);
    if (!existsSync(path)) return path;
  }
}

/** Traffic cannot be recorded a second time, so a capture is never overwritten. */
export async function openCapture(path: string, { append = false } = {}): Promise<WriteStream> {
  try {
    await mkdir(dirname(path), { recursive: true });
    return (await open(path, append ? 'a' : 'wx')).createWriteStream();
  } catch (error) {
    if (codeOf(error) !== 'EEXIST' || !existsSync(path)) throw fileFailure('write', path, error);
    throw new Failure(`${path} exists already. Choose another name, or add to it with --append.`);
  }
}

/** Newest first. */
export function capturesIn(workspace: string): Capture[] {
  const folder = capturesFolder(workspace);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => /\.(jsonl|ndjson)$/i.test(name))
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? { name, path, size: stats.size, time: stats.mtimeMs } : [];
    })
    .sort((a, b) => b.time - a.time)
    .map(({ time, ...capture }) => capture);
}
