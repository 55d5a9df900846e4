import { statSync } from 'node:fs';
import {
  CaptureParser,
  type CaptureOptions,
  type EventBatch,
  type MalformedLine,
} from '../../shared/capture/parser';
import { nameOfCapture, type CaptureSource } from '../../shared/capture/source';
import { TopicNeeded } from '../../shared/capture/unknown-form';
import { Failure } from '../../shared/failure';
import { countOf, quote } from '../../shared/text/wording';
import { streamText } from '../files/stream-text';

export interface CaptureBatch extends EventBatch {
  bytesRead: number;
  /** 0 where it is not known, as for a pipe. */
  size: number;
}

/**
 * Streams a capture of any form. Read all of a batch's events before asking for the next. An empty file gives a
 * note; one in which nothing can be read, or nothing matches, throws a Failure.
 */
export async function* readCapture(
  source: CaptureSource,
  { skip, note }: Pick<CaptureOptions, 'skip' | 'note'>,
): AsyncGenerator<CaptureBatch> {
  const { path, topic } = source;
  const name = nameOfCapture(source);
  let firstFault: MalformedLine | undefined;
  const parser = new CaptureParser({
    skip(line) {
      firstFault ??= line;
      skip(line);
    },
    note,
    name,
    filter: topic,
    bare: topic === undefined ? undefined : { topic },
  });
  // A recording may still be growing.
  const size = (): number => (path === '-' ? 0 : (statSync(path, { throwIfNoEntry: false })?.size ?? 0));
  let bytesRead = 0;
  // A spread gives its results changing shapes, each of which has V8 optimize the loop over them again.
  const withProgress = (batch: EventBatch): CaptureBatch => Object.assign(batch, { bytesRead, size: size() });
  for await (const chunk of streamText(path)) {
    bytesRead = chunk.bytesRead;
    yield withProgress(parser.push(chunk.pieces));
  }
  yield withProgress(parser.push([], true));

  const { events, filtered } = parser.counts;
  if (events > 0) return;
  if (filtered > 0)
    throw new Failure(
      `No message matches ${quote(topic ?? '')}, of the ${countOf(filtered, 'message')} in ${name}.`,
    );
  if (firstFault)
    throw new Failure(
      `${name} holds no event that can be read. On line ${firstFault.line}, ${firstFault.message}.`,
    );
  note(`There is no message in ${name}: it is empty.`);
}

/** Whether a file may be payloads alone, so that a window can ask for their topic. */
export async function needsTopic(path: string): Promise<boolean> {
  try {
    for await (const batch of readCapture({ path }, { skip: () => undefined, note: () => undefined }))
      if (batch.length > 0) break;
    return false;
  } catch (error) {
    return error instanceof TopicNeeded;
  }
}
