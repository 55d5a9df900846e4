import { statSync } from 'node:fs';
import { headlineOf } from '../../shared/engine/describe';
import { readEvent } from '../../shared/engine/event';
import { resultOf } from '../../shared/engine/result';
import type { ClientEvent, Trace } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import { parseJson } from '../../shared/json/parse';
import type { Json } from '../../shared/json/value';
import type { MalformedLine, ReplayStretch } from '../../shared/replay/progress';
import { Tally } from '../../shared/replay/tally';
import type { PolicySet } from '../../shared/workspace/policy-set';
import { maxLineBytes, readLines, type Lines } from '../files/lines';
import { createSimulator, type Events } from './simulator';

/**
 * Replays a capture inside the worker, so that no message crosses a thread. The caller asks for one stretch
 * after another, which gives it progress, cancelling and back-pressure alike.
 */

export interface ReplayOptions {
  path: string;
  /** The form of each event's line in `output`. */
  results?: 'json' | 'text';
  /** Whether each stretch has the totals so far. */
  liveSummary?: boolean;
}

const stretchMilliseconds = 100;

function parseLine(line: string | null): ClientEvent {
  if (line === null) throw new Failure(`it is longer than the limit of ${maxLineBytes / 2 ** 20} MB`);
  let json: Json;
  try {
    // No depth check: nothing walks an event's unknown fields.
    json = JSON.parse(line) as Json;
  } catch {
    const { column, message } = parseJson(line).fault ?? {};
    throw new Failure(`it is not JSON: at column ${column}, ${message}`);
  }
  return readEvent(json);
}

/** Each line is parsed only when its turn comes, so that its objects die young. Blank lines are passed over. */
export function eventsIn({ lines, firstNumber }: Lines, skip: (line: MalformedLine) => void): Events {
  function at(index: number): ClientEvent | undefined {
    const line = lines[index] ?? null;
    if (line?.charCodeAt(0) !== 0x7b && line?.trim() === '') return undefined;
    try {
      return parseLine(line);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      skip({ line: firstNumber + index, message: error.message });
      return undefined;
    }
  }
  return { length: lines.length, at };
}

const writers = {
  json: (trace: Trace, line: number) => `${JSON.stringify({ ...resultOf(trace), line })}\n`,
  text: (trace: Trace, line: number) => `${line}: ${headlineOf(trace)}\n`,
};

async function* stretches(
  set: PolicySet,
  { path, results, liveSummary }: ReplayOptions,
): AsyncGenerator<ReplayStretch> {
  const simulator = createSimulator(set);
  const tally = new Tally();
  const write = results && writers[results];
  let stretch: ReplayStretch = { bytesRead: 0, size: 0, events: 0, malformed: [], output: '', done: false };
  let until = Date.now() + stretchMilliseconds;
  try {
    for await (const batch of readLines(path)) {
      const events = eventsIn(batch, (line) => {
        tally.malformed++;
        stretch.malformed.push(line);
      });
      const take = (trace: Trace, index: number): void => {
        stretch.events++;
        tally.add(trace, batch.firstNumber + index);
        if (write) stretch.output += write(trace, batch.firstNumber + index);
      };
      for (let from = 0; from < events.length;) {
        from = await simulator.each(events, take, { from, until });
        if (from === events.length) stretch.bytesRead = batch.bytesRead;
        // What comes through a pipe is answered at once, since more may be long in coming.
        if (Date.now() <= until && path !== '-') continue;
        if (path !== '-') stretch.size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
        yield { ...stretch, summary: liveSummary ? tally.summary() : undefined };
        stretch = { ...stretch, malformed: [], output: '' };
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
