import type { PolicySet } from '../../shared/engine/policy-set';
import type { ClientEvent, Trace } from '../../shared/engine/trace';
import { messageOf } from '../../shared/failure';
import { createSimulator, type Simulator } from '../runtime/simulator';

/** Puts an event through the published policies. Traces come back in the order of their events. */
export type Enforce = (event: ClientEvent, then: (trace: Trace) => void) => void;

export interface Enforcer {
  enforce: Enforce;
  statesOf: Simulator['statesOf'];
}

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

/** Events that arrive together run as one batch, since the engine's watchdog is set once for each. */
export function createEnforcer(published: () => PolicySet, onTrace: (trace: Trace) => void): Enforcer {
  let inUse = published();
  const simulator = createSimulator(inUse);
  let waiting: { event: ClientEvent; then: (trace: Trace) => void }[] = [];
  let running = false;

  async function run(events: ClientEvent[]): Promise<Trace[]> {
    if (published() !== inUse) simulator.use((inUse = published()));
    return simulator.run(events);
  }

  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      const batch = waiting;
      waiting = [];
      const events = batch.map(({ event }) => event);
      const traces = await run(events).catch((error: unknown) => events.map((event) => failed(event, error)));
      for (const [index, trace] of traces.entries()) {
        onTrace(trace);
        batch[index]?.then(trace);
      }
    }
    running = false;
  }

  return {
    statesOf: (clientId) => simulator.statesOf(clientId),
    enforce(event, then) {
      waiting.push({ event, then });
      if (!running) setImmediate(() => void drain());
      running = true;
    },
  };
}
