import type { CaptureSource } from '../../shared/capture/source';
import { headlineOf } from '../../shared/engine/describe';
import { resultOf } from '../../shared/engine/result';
import type { Trace } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import type { ReplayStretch, ReplayTotals } from '../../shared/replay/progress';
import { Tally } from '../../shared/replay/tally';
import { TimelineTally } from '../../shared/replay/timeline';
import { printable, printableJson } from '../../shared/text/wording';
import type { PolicySet } from '../../shared/workspace/policy-set';
import { readCapture } from '../capture/read-capture';
import { createSimulator } from './simulator';

/**
 * Replays a capture inside the worker, so that no message crosses a thread. The caller asks for one stretch
 * after another, which gives it progress, cancelling and back-pressure alike.
 */

export interface ReplayOptions extends CaptureSource {
  /** The form of each event's line in `output`. */
  results?: 'json' | 'text';
  /** Whether each stretch has the totals so far, with a timeline. */
  liveSummary?: boolean;
}

const stretchMilliseconds = 100;
/** How many offenders and charts go with the totals so far. */
const liveRows = 50;

const writers = {
  json: (trace: Trace, line: number) => `${printableJson({ ...resultOf(trace), line })}\n`,
  text: (trace: Trace, line: number) => `${line}: ${printable(headlineOf(trace))}\n`,
};

interface Tallies {
  tally: Tally;
  overTime: TimelineTally | undefined;
}

const totalsOf = ({ tally, overTime }: Tallies, rows = Infinity): ReplayTotals => ({
  summary: tally.summary(rows),
  offenderCount: tally.offenders.size,
  timeline: overTime?.timeline(rows),
});

async function* stretches(
  set: PolicySet,
  { results, liveSummary, ...source }: ReplayOptions,
  tallies: Tallies,
): AsyncGenerator<ReplayStretch> {
  const simulator = createSimulator(set);
  const { tally, overTime } = tallies;
  const write = results && writers[results];
  const stretch: ReplayStretch = {
    bytesRead: 0,
    size: 0,
    events: 0,
    malformed: [],
    notes: [],
    output: '',
    done: false,
  };
  let until = Date.now() + stretchMilliseconds;
  const batches = readCapture(source, {
    note: (text) => stretch.notes.push(text),
    skip(line) {
      tally.malformed++;
      stretch.malformed.push(line);
    },
  });
  try {
    for await (const batch of batches) {
      const take = (trace: Trace, index: number): void => {
        stretch.events++;
        tally.add(trace, batch.lineOf(index));
        overTime?.add(trace);
        if (write) stretch.output += write(trace, batch.lineOf(index));
      };
      for (let from = 0; from < batch.length;) {
        from = await simulator.each(batch, take, { from, until });
        if (from === batch.length) stretch.bytesRead = batch.bytesRead;
        // What comes through a pipe is answered at once, since more may be long in coming.
        if (Date.now() <= until && source.path !== '-') continue;
        yield {
          ...stretch,
          size: batch.size,
          ...(liveSummary && totalsOf(tallies, liveRows)),
        };
        Object.assign(stretch, { size: batch.size, malformed: [], notes: [], output: '' });
        until = Date.now() + stretchMilliseconds;
      }
    }
    yield { ...stretch, ...totalsOf(tallies), done: true };
  } finally {
    simulator.close();
  }
}

const running = new Map<string, Tallies & { stretches: AsyncGenerator<ReplayStretch> }>();

export function startReplay(id: string, set: PolicySet, options: ReplayOptions): void {
  const tallies = { tally: new Tally(), overTime: options.liveSummary ? new TimelineTally() : undefined };
  running.set(id, { ...tallies, stretches: stretches(set, options, tallies) });
}

/** For cancelling: it answers even while a stretch waits for input. Undefined if the replay has ended. */
export function replayTotals(id: string): ReplayTotals | undefined {
  const replay = running.get(id);
  return replay && totalsOf(replay);
}

export async function endReplay(id: string): Promise<void> {
  const replay = running.get(id);
  running.delete(id);
  await replay?.stretches.return(undefined);
}

export async function continueReplay(id: string): Promise<ReplayStretch> {
  try {
    const next = await running.get(id)?.stretches.next();
    if (!next || next.done) throw new Failure('This replay has ended.', 'refused');
    if (next.value.done) await endReplay(id);
    return next.value;
  } catch (error) {
    await endReplay(id);
    throw error;
  }
}
