import type { Writable } from 'node:stream';
import type { Recorded } from '../../shared/api/traffic';
import { maxRecordLength } from '../../shared/capture/split-lines';
import type { Failure } from '../../shared/failure';
import { printableJson } from '../../shared/text/wording';
import { eventJsonOf, type Received } from '../../shared/traffic/message';
import { fileFailure } from '../files/failure';

/** Writes messages as JSON Lines. It only ever writes whole lines, so a capture that is cut short still replays. */
export interface Recorder {
  readonly counts: Recorded;
  add(message: Received): void;
  /** Resolves once all is written. */
  finish(): Promise<void>;
}

/** Past this much that the disk has not taken yet, messages are skipped. */
const maxWaitingBytes = 2 * maxRecordLength;

/** `onFailure` is told once, after which nothing more is written. */
export function createRecorder(
  output: Writable,
  name: string,
  onFailure: (failure: Failure) => void,
): Recorder {
  const counts = { written: 0, skipped: 0 };
  let lines: string[] = [];
  let hasFailed = false;
  let writing = Promise.resolve();

  output.on('error', (error) => {
    if (!hasFailed) onFailure(fileFailure('write', name, error));
    hasFailed = true;
  });

  function flush(): void {
    const { length } = lines;
    if (length === 0) return;
    writing = new Promise((resolve) =>
      output.write(lines.join(''), (error) => {
        counts[error ? 'skipped' : 'written'] += length;
        resolve();
      }),
    );
    lines = [];
  }

  return {
    counts,
    add(message) {
      const mayFit = !hasFailed && message.size < maxRecordLength && output.writableLength < maxWaitingBytes;
      const line = mayFit ? `${printableJson(eventJsonOf(message))}\n` : undefined;
      // A longer line could not be replayed.
      if (line === undefined || Buffer.byteLength(line) > maxRecordLength) counts.skipped++;
      else if (lines.push(line) === 1) setImmediate(flush);
    },
    async finish() {
      flush();
      await writing;
    },
  };
}
