import { monitorEventLoopDelay } from 'node:perf_hooks';
import { isMainThread } from 'node:worker_threads';

/** Loaded into the host with --import. Once it has a worker, it prints each second how the process fares. */

export interface Vitals {
  /** The longest that the main thread kept a timer waiting. No one task was longer. */
  stallMilliseconds: number;
  /** Of the whole process, with its workers. */
  megabytes: number;
  cpuSeconds: number;
}

const delay = monitorEventLoopDelay({ resolution: 2 });

function report(): void {
  const { user, system } = process.cpuUsage();
  const vitals: Vitals = {
    stallMilliseconds: delay.max / 1e6,
    megabytes: process.memoryUsage.rss() / 2 ** 20,
    cpuSeconds: (user + system) / 1e6,
  };
  delay.reset();
  console.log(JSON.stringify(vitals));
}

// By then it has printed its address, which must be the first line.
if (isMainThread)
  process.once('worker', () => {
    delay.enable();
    setInterval(report, 1000);
  });
