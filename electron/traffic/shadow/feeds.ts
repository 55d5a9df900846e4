import { setTimeout as sleep } from 'node:timers/promises';
import type { MalformedLine } from '../../../shared/capture/parser';
import { nameOfCapture, type CaptureSource } from '../../../shared/capture/source';
import { Failure } from '../../../shared/failure';
import { eventOf } from '../../../shared/traffic/message';
import { readCapture } from '../../capture/read-capture';
import type { History } from '../buffer/history';
import type { Numbered } from './pair';

/** Where a shadow run gets its events. */

export interface Batch {
  events: Numbered[];
  skipped: number;
  notes?: string[];
  /** How much of the whole has been read, from 0 to 1, where that is known. */
  share?: number;
}

export type Feed = (signal: AbortSignal) => AsyncIterable<Batch>;

const batchLength = 500;
const idleMilliseconds = 50;

/** From the oldest buffered message, and then without end. */
export const liveFeed = (history: History): Feed =>
  async function* (signal) {
    for (let next = history.first; ;) {
      const from = Math.max(next, history.first);
      const events = history
        .slice(from, batchLength)
        .map((buffered) => ({ number: buffered.number, event: eventOf(buffered) }));
      yield { events, skipped: from - next };
      next = from + events.length;
      if (next === history.next) await sleep(idleMilliseconds, undefined, { signal });
    }
  };

export const captureFeed = (source: CaptureSource): Feed =>
  async function* () {
    let batch: Batch = { events: [], skipped: 0 };
    let [hasEvents, hasFaults] = [false, false];
    const note = (text: string): unknown => (batch.notes ??= []).push(text);
    function skip({ line, message }: MalformedLine): void {
      if (!hasFaults) note(`The first line to be skipped was line ${line}: ${message}.`);
      hasFaults = true;
      batch.skipped++;
    }
    for await (const events of readCapture(source, { skip, note })) {
      const share = events.size > 0 ? events.bytesRead / events.size : undefined;
      for (let index = 0; index < events.length; index++) {
        const event = events.at(index);
        hasEvents ||= event !== undefined;
        if (event) batch.events.push({ number: events.lineOf(index), event });
        if (batch.events.length < batchLength && index < events.length - 1) continue;
        yield { ...batch, share };
        batch = { events: [], skipped: 0 };
      }
    }
    if (!hasEvents) throw new Failure(`${nameOfCapture(source)} holds no event: it is empty.`);
  };
