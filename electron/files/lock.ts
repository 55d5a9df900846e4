import { mkdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, fileFailure } from './failure';

/** A lock between processes. The libraries for this take over signals, which commands handle. */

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

/** Makes the error for a lock that is taken, from its owner's process id. */
type Refusal = (pid: number | undefined) => Error;

async function acquire(lock: string, refusal?: Refusal): Promise<void> {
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
    else if (refusal) throw refusal(parseInt(await readFile(lock, 'utf8').catch(() => '')) || undefined);
    else await sleep(5 + Math.random() * 20);
  }
}

/** Runs `work` while no other process does so for the same file. It waits its turn, unless it has a `refusal`. */
export async function withFileLock<T>(path: string, work: () => Promise<T>, refusal?: Refusal): Promise<T> {
  const lock = `${path}.lock`;
  await acquire(lock, refusal).catch((error: unknown) => {
    throw fileFailure('write', path, error);
  });
  const keepFresh = setInterval(
    () => void utimes(lock, new Date(), new Date()).catch(() => undefined),
    staleMilliseconds / 5,
  );
  try {
    return await work();
  } finally {
    clearInterval(keepFresh);
    // One that stays goes stale, and the work's own result matters more.
    await rm(lock, { force: true }).catch(() => undefined);
  }
}
