import { statSync } from 'node:fs';
import type { CaptureSource } from '../../shared/capture/source';
import { Failure } from '../../shared/failure';
import { FilterIndex } from '../../shared/mqtt/filter-index';
import type { Message } from '../../shared/mqtt/message';
import { filterFault } from '../../shared/mqtt/topic';
import { quote } from '../../shared/text/wording';
import { readCapture } from '../capture/read-capture';

/** The start of a capture on some topics, kept in memory since each keystroke asks for it again. */
export interface Recorded {
  messages: { message: Message; line: number }[];
  malformed: number;
  isCut: boolean;
}

const maxMessages = 20_000;
const maxPayloadBytes = 32 * 1024 * 1024;
const maxFileBytes = 256 * 1024 * 1024;

async function read(capture: CaptureSource, filters: readonly string[]): Promise<Recorded> {
  const index = new FilterIndex<true>();
  for (const filter of filters) {
    const fault = filterFault(filter);
    if (fault) throw new Failure(`The filter ${quote(filter)} is not valid: ${fault}.`);
    index.add(filter, true);
  }
  const recorded: Recorded = { messages: [], malformed: 0, isCut: false };
  let bytes = 0;
  for await (const batch of readCapture(capture, {
    skip: () => recorded.malformed++,
    note: () => undefined,
  })) {
    for (let at = 0; at < batch.length; at++) {
      const message = batch.at(at)?.message;
      if (!message || index.match(message.topic).length === 0) continue;
      if (recorded.messages.length === maxMessages || bytes > maxPayloadBytes)
        return { ...recorded, isCut: true };
      recorded.messages.push({ message, line: batch.lineOf(at) });
      bytes += message.payload.length;
    }
    if (batch.bytesRead > maxFileBytes && batch.bytesRead < batch.size) return { ...recorded, isCut: true };
  }
  return recorded;
}

let last: { key: string; recorded: Promise<Recorded> } | undefined;

export function recordedMessages(capture: CaptureSource, filters: readonly string[]): Promise<Recorded> {
  const stats = statSync(capture.path, { throwIfNoEntry: false });
  const key = JSON.stringify([capture, filters, stats?.size, stats?.mtimeMs, stats?.mode]);
  if (last?.key !== key) last = { key, recorded: read(capture, filters) };
  return last.recorded;
}
