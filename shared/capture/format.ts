import type { ClientEvent } from '../engine/trace';
import type { CaptureRecord, Splitter, TakeRecord } from './split-lines';

/** What a format has to recognise a file by. */
export interface Head {
  /** The start of the file. Its last line may be cut. */
  text: string;
  /** The first whole lines that are not blank. */
  lines: string[];
  /** The first whole records that a splitter finds. */
  records(split: (take: TakeRecord) => Splitter): string[];
  /** Whether the file may also be payloads alone, so that a format needs clearer signs. */
  mayBeBare: boolean;
  /** Tells the user how something doubtful was read. Of notes with one `kind`, only the first is shown. */
  note: Note;
}

export type Note = (text: string, kind?: string) => void;

/** Reads one file, record after record. */
export interface CaptureReader {
  split(take: TakeRecord): Splitter;
  /** Undefined for what is no message, such as a header. Throws a Failure whose message is a clause. */
  read(text: string, line: CaptureRecord['line']): ClientEvent | undefined;
}

export interface CaptureFormat {
  name: string;
  /** Undefined if the file has another form. */
  open(head: Head): CaptureReader | undefined;
}

/** Whether enough of the first records look as a format's do. One damaged line must not disown a file. */
export const mostly = <T>(items: readonly T[], test: (item: T) => boolean): boolean =>
  items.length > 0 && 2 * items.filter(test).length >= items.length;
