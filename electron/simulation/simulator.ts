import { Engine, type BehaviorState } from '../../shared/engine/engine';
import { NotCompiled } from '../../shared/engine/not-compiled';
import type { Watch } from '../../shared/engine/run';
import type { ClientEvent, Trace } from '../../shared/engine/trace';
import type { PolicySet } from '../../shared/workspace/policy-set';
import { compileSchema } from '../formats/runtime';
import { createScripts } from '../scripts/scripts';
import { guarded, timeLimit, TooSlow } from '../workers/watchdog';

/** An array, or a list that makes each event when it is due. Where it gives none, that place is passed over. */
export interface Events {
  readonly length: number;
  at(index: number): ClientEvent | undefined;
  /** For a list whose events may be made before their turn. `at` must then give the same. */
  slice?(from: number, to: number): readonly (ClientEvent | undefined)[];
}

interface Part {
  from: number;
  /** Once the clock is past this, and some event has run, the rest is left. */
  until: number;
}

/** The engine with its compilers and its watchdog. It blocks its thread, so use it only in a worker. */
export interface Simulator {
  /** Swaps the policies, and keeps the clients' state. */
  use(set: PolicySet): void;
  /** Calls take their turns, so events stay in order. Each call has a fixed cost: batch events for speed. */
  run(events: readonly ClientEvent[]): Promise<Trace[]>;
  /** Like `run`, but keeps no trace. Returns the index to go on from: the length, unless time ran out. */
  each(events: Events, take: (trace: Trace, index: number) => void, part?: Part): Promise<number>;
  statesOf(clientId: string): BehaviorState[];
  /** Frees what its scripts hold. */
  close(): void;
}

/** One watchdog serves all the events that start within this time, so each has at least the rest of the limit. */
const sliceMilliseconds = 50;
/** A payload gets one more millisecond for each so many bytes. */
const bytesPerMillisecond = 2000;
/** Each wait for a compiler ends a watchdog, which costs as much as compiling. So one wait serves this many events. */
const eventsAhead = 100;

const extraTime = (event: ClientEvent | undefined): number =>
  (event?.message?.payload.length ?? 0) / bytesPerMillisecond;

/** The clock that timed events are measured by. */
export const clock = (): number => performance.timeOrigin + performance.now();

export function createSimulator(set: PolicySet): Simulator {
  const scripts = createScripts();
  const engine = new Engine(set, { compileSchema, compileScript: (source) => scripts.compile(source) });
  let queue: Promise<unknown> = Promise.resolve();

  async function work(
    events: Events,
    take: (trace: Trace, index: number) => void,
    { from, until }: Part,
  ): Promise<number> {
    const watch: Watch = { busyWith: undefined, stopped: undefined, clock };
    let next = from - 1;
    let event: ClientEvent | undefined;

    function advance(): void {
      event = undefined;
      while (!event && ++next < events.length) event = events.at(next);
    }

    function slice(): void {
      const start = Date.now();
      for (let now = start; event; now = Date.now()) {
        const trace = engine.evaluate(event, now, watch);
        const wasStopped = watch.stopped !== undefined;
        watch.busyWith = watch.stopped = undefined;
        take(trace, next);
        advance();
        if (wasStopped || now - start + extraTime(event) > sliceMilliseconds || scripts.needRestart()) return;
      }
    }

    async function compileAhead(): Promise<void> {
      for (const later of events.slice?.(next + 1, next + eventsAhead) ?? [])
        if (later && Date.now() <= until) await engine.prepare(later);
    }

    while (next < events.length) {
      if (!event) advance();
      if (scripts.needRestart()) await scripts.restart();
      try {
        guarded(slice, timeLimit() + extraTime(event));
      } catch (error) {
        if (error instanceof NotCompiled) await error.compiled.then(compileAhead);
        else if (!(error instanceof TooSlow)) throw error;
        // Stopped twice in the same place, the event is not held up by anything that can be left out.
        else if (watch.stopped?.has(watch.busyWith ?? watch)) throw error;
        else watch.stopped = new Map(watch.stopped).set(watch.busyWith ?? watch, error.pattern);
      }
      if (next > from && !watch.stopped && Date.now() > until) break;
    }
    return next;
  }

  const each: Simulator['each'] = (events, take, part = { from: 0, until: Infinity }) => {
    const turn = (): Promise<number> => work(events, take, part);
    return (queue = queue.then(turn, turn));
  };

  return {
    use: (newSet) => engine.use(newSet),
    each,
    async run(events) {
      const traces: Trace[] = [];
      await each(events, (trace) => traces.push(trace));
      return traces;
    },
    statesOf: (clientId) => engine.statesOf(clientId),
    close: () => scripts.close(),
  };
}
