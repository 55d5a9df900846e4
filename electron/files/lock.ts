import { mkdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, fileFailure } from './failure';

/** A lock between processes, for work that takes a moment. The libraries for this take over signals, which commands handle. */

/** A lock this old was left by a process that was killed, or whose id has since gone to another. */
const staleMilliseconds = 15_000;

export function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

async function isAbandoned(lock: string): Promise<boolean> {
  try {
    const [{ mtimeMs }, owner] = [await stat(lock), await readFile(lock, 'utf8')];
    const [pid, host] = owner.split(' ');
    const isGone =
      (host === hostname() && !isRunning(Number(pid))) || Math.abs(Date.now() - mtimeMs) > staleMilliseconds;
    // Its owner may have finished and ended just now, and another have taken the lock.
    return isGone && (await readFile(lock, 'utf8')) === owner;
  } catch {
    return false;
  }
}

async function acquire(lock: string): Promise<void> {
  await mkdir(dirname(lock), { recursive: true });
  for (;;) {
    try {
      return await writeFile(lock, `${process.pid} ${hostname()}`, { flag: 'wx' });
    } catch (error) {
      // On a full disk, the file is made and stays empty.
      if (['ENOSPC', 'EDQUOT'].includes(codeOf(error) ?? '')) await rm(lock, { force: true });
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    if (await isAbandoned(lock)) await rm(lock, { force: true });
    else await sleep(5 + Math.random() * 20);
  }
}

/** Runs `work` while no other process does so for the same file. */
export async function withFileLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  const lock = `${path}.lock`;
  await acquire(lock).catch((error: unknown) => {
    throw fileFailure('write', path, error);
  });
  try {
    return await work();
  } finally {
    await rm(lock, { force: true });
  }
}
