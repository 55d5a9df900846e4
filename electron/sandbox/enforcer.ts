import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ClientEvent, Trace } from '../../shared/engine/trace';
import { messageOf } from '../../shared/failure';
import type { PolicySet } from '../../shared/workspace/policy-set';
import { createSimulator, type Simulator } from '../simulation/simulator';

/** Where events come from. Those of one client id keep their order. */
export interface Source {
  readonly clientId: string;
  /** Once set, as it is when a policy disconnects the client, only its `close` still reaches the engine. */
  isCutOff: boolean;
}

export interface Enforcer {
  /** Puts an event through the published policies. */
  ask(source: Source, event: ClientEvent, then: (trace: Trace) => void): void;
  /** Does something after the client's earlier events. */
  inTurn(source: Source, work: () => unknown): void;
  statesOf: Simulator['statesOf'];
}

interface Job {
  source: Source;
  event: ClientEvent | undefined;
  then: ((trace: Trace) => void) | undefined;
  work: (() => unknown) | undefined;
  trace: Trace | undefined;
}

/** After this long in the engine, sockets get their turn. */
const turnMilliseconds = 20;

const failed = (event: ClientEvent, error: unknown): Trace => ({
  event,
  timestamp: Date.now(),
  outcome: 'dropped',
  reason: messageOf(error),
  policies: [],
  published: [],
  logs: [],
  counts: [],
  warnings: [],
  assumptions: [],
});

const dueEvent = (job: Job | undefined): ClientEvent | undefined =>
  job?.source.isCutOff && job.event?.type !== 'close' ? undefined : job?.event;

/** Events that arrive together run as one batch, since the engine's watchdog is set once for each. */
export function createEnforcer(published: () => PolicySet, onTrace: (trace: Trace) => void): Enforcer {
  let inUse = published();
  const simulator = createSimulator(inUse);
  let waiting: Job[] = [];
  let isRunning = false;

  /** Returns how many jobs it got through. */
  async function judge(jobs: Job[]): Promise<number> {
    let next = 0;
    function take(trace: Trace, index: number): void {
      const job = jobs[index] as Job;
      job.trace = trace;
      if (trace.outcome === 'disconnected') job.source.isCutOff = true;
      next = index + 1;
    }
    try {
      if (published() !== inUse) simulator.use((inUse = published()));
      const events = { length: jobs.length, at: (index: number) => dueEvent(jobs[index]) };
      return await simulator.each(events, take, { from: 0, until: Date.now() + turnMilliseconds });
    } catch (error) {
      const index = jobs.findIndex((job, at) => at >= next && dueEvent(job));
      const event = jobs[index]?.event;
      if (event) take(failed(event, error), index);
      return event ? next : jobs.length;
    }
  }

  async function drain(): Promise<void> {
    let slowId: string | undefined;
    while (waiting.length > 0) {
      await nextTurn();
      const jobs = waiting;
      waiting = [];
      // The client whose events used up the last turn goes to the back, so that it holds up only itself.
      if (slowId !== undefined)
        jobs.sort((a, b) => Number(a.source.clientId === slowId) - Number(b.source.clientId === slowId));
      const late = jobs.splice(await judge(jobs));
      slowId = late.length > 0 ? jobs.findLast(({ trace }) => trace)?.source.clientId : undefined;
      if (late.length > 0) waiting = late.concat(waiting);
      for (const { trace, then, work } of jobs) {
        work?.();
        if (!trace) continue;
        onTrace(trace);
        then?.(trace);
      }
    }
    isRunning = false;
  }

  function add(job: Job): void {
    waiting.push(job);
    if (isRunning) return;
    isRunning = true;
    void drain();
  }

  return {
    statesOf: (clientId) => simulator.statesOf(clientId),
    ask: (source, event, then) => add({ source, event, then, work: undefined, trace: undefined }),
    inTurn: (source, work) => add({ source, event: undefined, then: undefined, work, trace: undefined }),
  };
}
