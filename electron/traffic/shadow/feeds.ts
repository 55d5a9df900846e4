import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Failure } from '../../../shared/failure';
import { eventOf } from '../../../shared/traffic/message';
import { readLines } from '../../files/lines';
import { eventsIn } from '../../simulation/replay';
import type { History } from '../buffer/history';
import type { Numbered } from './pair';

/** Where a shadow run gets its events. */

export interface Batch {
  events: Numbered[];
  skipped: number;
  note?: string;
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

export const captureFeed = (path: string): Feed =>
  async function* () {
    let [hasEvents, hasFaults] = [false, false];
    for await (const lines of readLines(path)) {
      const size = path === '-' ? 0 : statSync(path, { throwIfNoEntry: false })?.size;
      const share = size ? lines.bytesRead / size : undefined;
      let batch: Batch = { events: [], skipped: 0, share };
      const events = eventsIn(lines, ({ line, message }) => {
        if (!hasFaults) batch.note = `The first line to be skipped was line ${line}: ${message}.`;
        hasFaults = true;
        batch.skipped++;
      });
      for (let index = 0; index < events.length; index++) {
        const event = events.at(index);
        hasEvents ||= event !== undefined;
        if (!event || batch.events.push({ number: lines.firstNumber + index, event }) < batchLength) continue;
        yield batch;
        batch = { events: [], skipped: 0, share };
      }
      yield batch;
    }
    if (!hasEvents) throw new Failure(`${path} holds no event. It must have one JSON object on each line.`);
  };
