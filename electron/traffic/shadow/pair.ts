import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ClientEvent, Trace } from '../../../shared/engine/trace';
import type { ShadowTally } from '../../../shared/shadow/report';
import type { PolicySet } from '../../../shared/workspace/policy-set';
import { createSimulator, type Simulator } from '../../simulation/simulator';

export interface Numbered {
  number: number;
  event: ClientEvent;
}

/** The engine twice: once with the published set, and once with the drafts. */
export interface Pair {
  /** Rejects if the signal is aborted on the way. */
  compare(batch: readonly Numbered[], tally: ShadowTally, signal: AbortSignal): Promise<void>;
  close(): void;
}

/** The worker answers other calls this often. */
const stretchMilliseconds = 30;

async function tracesOf(simulator: Simulator, events: ClientEvent[], signal: AbortSignal): Promise<Trace[]> {
  const traces: Trace[] = [];
  for (let from = 0; from < events.length; await nextTurn(undefined, { signal })) {
    const until = Date.now() + stretchMilliseconds;
    from = await simulator.each(events, (trace) => traces.push(trace), { from, until });
  }
  return traces;
}

export function createPair(published: PolicySet, drafted: PolicySet): Pair {
  const [before, after] = [createSimulator(published), createSimulator(drafted)];
  return {
    async compare(batch, tally, signal) {
      // One time for both sides, or ${timestamp} alone would tell them apart.
      const now = Date.now();
      const events = batch.map(({ event }) =>
        event.timestamp === undefined ? { ...event, timestamp: now } : event,
      );
      const was = await tracesOf(before, events, signal);
      for (const [index, trace] of (await tracesOf(after, events, signal)).entries()) {
        const { number = 0, event = trace.event } = batch[index] ?? {};
        // The report must not pass that time off as the message's own.
        trace.event = event;
        tally.add(was[index] ?? trace, trace, number);
      }
    },
    close() {
      before.close();
      after.close();
    },
  };
}
