import type { CaptureSource } from '../../shared/capture/source';
import { headlineOf } from '../../shared/engine/describe';
import { resultOf } from '../../shared/engine/result';
import type { Trace } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import type { ReplayStretch } from '../../shared/replay/progress';
import { Tally } from '../../shared/replay/tally';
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
  /** Whether each stretch has the totals so far. */
  liveSummary?: boolean;
}

const stretchMilliseconds = 100;
const liveOffenders = 50;

const writers = {
  json: (trace: Trace, line: number) => `${printableJson({ ...resultOf(trace), line })}\n`,
  text: (trace: Trace, line: number) => `${line}: ${printable(headlineOf(trace))}\n`,
};

async function* stretches(
  set: PolicySet,
  { results, liveSummary, ...source }: ReplayOptions,
): AsyncGenerator<ReplayStretch> {
  const simulator = createSimulator(set);
  const tally = new Tally();
  const write = results && writers[results];
  let stretch: ReplayStretch = {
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
          summary: liveSummary ? tally.summary(liveOffenders) : undefined,
        };
        stretch = { ...stretch, size: batch.size, malformed: [], notes: [], output: '' };
        until = Date.now() + stretchMilliseconds;
      }
    }
    yield { ...stretch, summary: tally.summary(), done: true };
  } finally {
    simulator.close();
  }
}

const running = new Map<string, AsyncGenerator<ReplayStretch>>();

export function startReplay(id: string, set: PolicySet, options: ReplayOptions): void {
  running.set(id, stretches(set, options));
}

export async function endReplay(id: string): Promise<void> {
  const replay = running.get(id);
  running.delete(id);
  await replay?.return(undefined);
}

export async function continueReplay(id: string): Promise<ReplayStretch> {
  try {
    const next = await running.get(id)?.next();
    if (!next || next.done) throw new Failure('This replay has ended.', 'refused');
    if (next.value.done) await endReplay(id);
    return next.value;
  } catch (error) {
    await endReplay(id);
    throw error;
  }
}
