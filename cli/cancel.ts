import { once } from 'node:events';
import { showProgress } from './output';

/** Ctrl+C while a capture is read: the command prints what it has, and exits with 130. */

export const partialLine = 'Partial result: cancelled before the end of the capture.';

/** Launchers such as npx pass on a signal that the command gets anyway, so a second may follow at once. */
const echoMilliseconds = 500;

/** Runs work until its end or Ctrl+C. It may be waiting on a silent pipe, so it is not waited for then. */
export async function wasCancelled(work: (signal: AbortSignal) => Promise<void>): Promise<boolean> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const release = (): void => void process.off('SIGINT', cancel);
  process.on('SIGINT', cancel);
  try {
    await Promise.race([work(controller.signal), once(controller.signal, 'abort')]);
  } finally {
    if (controller.signal.aborted) setTimeout(release, echoMilliseconds).unref();
    else release();
    showProgress('');
  }
  return controller.signal.aborted;
}

/** Call it once all is printed. A read of a silent pipe would keep the process alive, so the signal itself ends that. */
export function exitAsCancelled(): void {
  process.exitCode = 130;
  process.stdout.write('', () => {
    setTimeout(() => process.kill(process.pid, 'SIGINT'), 2 * echoMilliseconds).unref();
  });
}
