import type { Trace } from '../../shared/engine/trace';
import type { Message } from '../../shared/mqtt/message';
import { differingParts } from '../../shared/shadow/effect';
import type { EngineJobs } from '../simulation/engine-jobs';

/** What the simulation says that a broker will do with one step of a test. */
export interface Prediction {
  trace: Trace;
  /** For each published message, the parts that depend on the time, and so cannot be compared. */
  timeBound: (keyof Message)[][];
}

/** Moves every digit of a date and time. */
const otherTime = 400 * 86_400_000 + 3_723_111;

/** A broker runs on the real clock, and a test on a fixed one. What depends on it shows in a run at another time. */
export async function predictionOf(
  jobs: Pick<EngineJobs, 'traceTest' | 'run'>,
  key: string,
): Promise<Prediction[]> {
  const traces = await jobs.traceTest(key);
  const moved = traces.map(({ event, timestamp }) => ({ ...event, timestamp: timestamp + otherTime }));
  const later = (await jobs.run(moved, false)).traces;
  return traces.map((trace, step) => ({
    trace,
    timeBound: trace.published.map((message, index) =>
      differingParts(message, later[step]?.published[index] ?? message),
    ),
  }));
}
