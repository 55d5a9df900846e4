import { setTimeout as pause } from 'node:timers/promises';
import {
  listenerPorts,
  listeners,
  sandboxSettings,
  type LifecycleEvent,
  type SandboxAddresses,
  type SandboxLogLine,
} from '../../shared/api/sandbox';
import { messageOf } from '../../shared/failure';
import { startThread, type Remote, type Thread } from '../workers/thread';
import type { StoredItem } from './rest/hub';
import type { TracingPlan } from './tracing/plan';
import type { Account } from './users';
import type { SandboxJobs, SandboxNotices, SandboxOptions } from './worker';

export interface Sandbox {
  addresses: SandboxAddresses;
  /** The jobs of the worker that runs now. */
  tools(): Omit<Remote<SandboxJobs>, 'listen' | 'setAccounts' | 'setTracing' | 'finish'>;
  setAccounts(accounts: Account[]): Promise<void>;
  /** Without a plan, tracing is off. */
  setTracing(plan: TracingPlan | undefined): Promise<void>;
  /** Adds a line to its log. */
  log(level: string, message: string): void;
  stopped: AbortSignal;
  /** All that it held is gone afterwards. */
  stop(): Promise<void>;
}

interface Watchers {
  lifecycle?: (events: LifecycleEvent[]) => void;
  /** It crashed, and could not be started again. */
  gaveUp?: (reason: string) => void;
}

const maxCrashesAMinute = 3;
const finishMilliseconds = 2000;

const portOf = (address: string): number => Number(/:(\d+)/.exec(address)?.[1]);

/** Starts an empty sandbox in a worker of its own. If that dies, another takes over its ports and policies. */
export async function startSandbox(
  given: SandboxOptions,
  log: (lines: SandboxLogLine[]) => void,
  { lifecycle, gaveUp }: Watchers = {},
): Promise<Sandbox> {
  const options = { ...given, ...sandboxSettings.parse(given) };
  const brokerState = new Map<string, StoredItem>();
  const notices: SandboxNotices = {
    log,
    lifecycle: (events) => lifecycle?.(events),
    held: (storedItem) => void brokerState.set(`${storedItem.kind} ${storedItem.id}`, storedItem),
  };
  let thread: Thread<SandboxJobs>;
  let crashTimes: number[] = [];
  let tracing: TracingPlan | undefined;
  const stopping = new AbortController();
  const stopped = stopping.signal;
  const logLine: Sandbox['log'] = (level, message) => log([{ time: Date.now(), level, message }]);

  async function launch(): Promise<SandboxAddresses> {
    thread = startThread<SandboxJobs>('sandbox.js', notices);
    try {
      const addresses = await thread.jobs.listen(options, [...brokerState.values()]);
      if (tracing) await thread.jobs.setTracing(tracing);
      void thread.ended.then(recover);
      return addresses;
    } catch (error) {
      await thread.stop();
      throw error;
    }
  }

  async function recover(cause: string): Promise<void> {
    if (stopped.aborted) return;
    crashTimes = [...crashTimes.filter((time) => Date.now() - time < 60_000), Date.now()];
    const crashed = `The sandbox crashed: ${cause}.`;
    try {
      if (crashTimes.length > maxCrashesAMinute) throw new Error('That has happened too often.');
      await launch();
      logLine(
        'ERROR',
        `${crashed} It runs again with its policies, but without its sessions and retained messages.`,
      );
    } catch (error) {
      if (!stopped.aborted) gaveUp?.(`${crashed} It was not started again. ${messageOf(error)}`);
    }
  }

  const addresses = await launch();
  options.restPort = portOf(addresses.rest);
  for (const listener of listeners) {
    const address = addresses[listener];
    if (address) options[listenerPorts[listener]] = portOf(address);
  }
  return {
    addresses,
    tools: () => thread.jobs,
    setAccounts: (accounts) => thread.jobs.setAccounts((options.accounts = accounts)),
    setTracing: (plan) => thread.jobs.setTracing((tracing = plan)),
    log: logLine,
    stopped,
    async stop() {
      stopping.abort();
      const finished = thread.jobs.finish().catch(() => undefined);
      await Promise.race([finished, pause(finishMilliseconds, undefined, { ref: false })]);
      await thread.stop();
    },
  };
}
