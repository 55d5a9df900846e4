import { createBirpc } from 'birpc';
import { parentPort, Worker, type MessagePort } from 'node:worker_threads';
import { Failure, messageOf, type FailureKind } from '../../shared/failure';
import { codeOf } from '../files/failure';
import { bundlePath } from '../install/paths';

/** Typed calls between the main thread and a worker. Values cross by structured clone. */

export type Remote<Functions> = {
  [Name in keyof Functions]: Functions[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

interface Packet {
  /** birpc's field for an error. */
  e?: unknown;
  failure?: [string, FailureKind];
}

function link<Theirs>(
  port: Worker | MessagePort,
  ours: object,
): Remote<Theirs> & { $close(error?: Error): void } {
  return createBirpc(ours, {
    post: (packet) => port.postMessage(packet),
    on: (listener) => void port.on('message', listener),
    // Cloning keeps an error's message, but not its class.
    serialize: ({ e, ...packet }: Packet) =>
      e instanceof Failure ? { ...packet, failure: [e.message, e.kind] } : { ...packet, e },
    deserialize: (packet: Packet) =>
      packet.failure ? { ...packet, e: new Failure(...packet.failure) } : packet,
    timeout: -1,
    bind: 'functions',
  }) as unknown as Remote<Theirs> & { $close(error?: Error): void };
}

export interface Thread<Jobs> {
  jobs: Remote<Jobs>;
  /** False once it has been stopped, or has died. Calls that were under way then reject. */
  isAlive(): boolean;
  /** Gives the cause, once the thread is gone. */
  ended: Promise<string>;
  /** Whether it keeps the process from ending, which at first it does. */
  holdProcess(holds: boolean): void;
  stop(): Promise<void>;
}

const startedEarly = new Map<string, Thread<unknown>>();

/** Lets a worker load while this thread loads and reads files. The next `startThread` without notices gets it. */
export function startEarly(entry: string): void {
  const thread = startThread(entry);
  thread.holdProcess(false);
  startedEarly.set(entry, thread);
}

/** Starts a built entry file as a worker. `notices` are the functions that it can call back. */
export function startThread<Jobs>(entry: string, notices?: object): Thread<Jobs> {
  const early = notices ? undefined : startedEarly.get(entry);
  if (early) {
    startedEarly.delete(entry);
    early.holdProcess(true);
    return early as Thread<Jobs>;
  }
  const worker = new Worker(bundlePath(entry), {
    resourceLimits: { maxOldGenerationSizeMb: 2048, stackSizeMb: 8 },
  });
  const jobs = link<Jobs>(worker, notices ?? {});
  let firstCause: string | undefined;
  const end = (cause: string): string => {
    if (firstCause === undefined) jobs.$close(new Failure(`The work was cut short: ${cause}.`, 'refused'));
    return (firstCause ??= cause);
  };
  worker.on('error', (error) =>
    end(codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : messageOf(error)),
  );
  return {
    jobs,
    isAlive: () => firstCause === undefined,
    ended: new Promise((resolve) => worker.on('exit', () => resolve(end('its thread ended')))),
    holdProcess: (holds) => (holds ? worker.ref() : worker.unref()),
    async stop() {
      end('it was stopped');
      await worker.terminate();
    },
  };
}

/** Gives the function that runs work on one worker. That starts when first needed, and lets the process end while idle. */
export function onDemandThread<Jobs>(
  entry: string,
): <T>(work: (jobs: Remote<Jobs>) => Promise<T>) => Promise<T> {
  let thread: Thread<Jobs> | undefined;
  let underWay = 0;
  return async (work) => {
    if (!thread?.isAlive()) thread = startThread<Jobs>(entry);
    thread.holdProcess(++underWay > 0);
    try {
      return await work(thread.jobs);
    } finally {
      thread.holdProcess(--underWay > 0);
    }
  };
}

/** The worker's side: offers `jobs`, and returns the main thread's notices. */
export function serveThread<Notices>(jobs: object): Remote<Notices> {
  if (!parentPort) throw new Error('This file only runs as a worker.');
  return link<Notices>(parentPort, jobs);
}
