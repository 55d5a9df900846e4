import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { describeRun, type Run } from '../../shared/publish/run';
import { readText } from '../files/read';
import { localStatePath, writeLocalState } from '../workspace/local-state';

/** How a run ended after its window was gone. The next window says it. */

const file = 'quit-notice.txt';

export async function leaveQuitNotice(folder: string, run: Run): Promise<void> {
  // One that is unfinished has a notice of its own.
  if (run.status === 'unfinished') return;
  const text = [
    `Sluice was closed during a ${run.type} to ${run.address}.`,
    describeRun(run),
    ...run.remains,
  ];
  await writeLocalState(folder, file, text.join(' ')).catch(() => undefined);
}

export function quitNoticeIn(folder: string): string | undefined {
  const path = localStatePath(folder, file);
  return existsSync(path) ? readText(path) : undefined;
}

export const dismissQuitNotice = (folder: string): Promise<void> =>
  rm(localStatePath(folder, file), { force: true });
