import type { ClientEvent } from '../engine/trace';
import { Failure } from '../failure';
import { FilterIndex } from '../mqtt/filter-index';
import { filterFault, topicFault } from '../mqtt/topic';
import { quote } from '../text/wording';
import { barePayloads, type BareOptions } from './bare-payloads';
import type { CaptureReader, Head, Note } from './format';
import { captureFormats } from './formats';
import {
  maxRecordLength,
  splitLines,
  type CaptureRecord,
  type Splitter,
  type TakeRecord,
} from './split-lines';
import { binaryFileFault, unknownForm } from './unknown-form';

/** The one way from a capture's text to events, in whatever form it is. It keeps only the record in hand. */

export interface MalformedLine {
  line: number;
  message: string;
}

export interface CaptureOptions {
  /** How messages call the file. */
  name: string;
  /** Only the messages that match count. */
  filter?: string;
  /** How to read a file that names no topics. Without it, such a file is refused. */
  bare?: BareOptions;
  skip: (line: MalformedLine) => void;
  note: (text: string) => void;
}

/** Each record is read only when its turn comes, so that its objects die young. Read them in order. */
export interface EventBatch {
  readonly length: number;
  /** Undefined for a record that is no message, is malformed, or is on another topic. */
  at(index: number): ClientEvent | undefined;
  /** Reads records before their turn. `at` then gives the same events. */
  slice(from: number, to: number): (ClientEvent | undefined)[];
  lineOf(index: number): number;
}

/** The form is told from this many records, or from what a pipe has brought so far. */
const headRecords = 200;
const headLength = 256 * 1024;

export class CaptureParser {
  readonly counts = { events: 0, malformed: 0, filtered: 0 };
  /** Set once it is known. Null for payloads alone. */
  formatName: string | null | undefined;
  private head = '';
  private nextTry = 0;
  private open?: { reader: CaptureReader; splitter: Splitter };
  /** Not an object for each record: V8 would see those survive, and make them all in its old heap. */
  private batch: { texts: CaptureRecord['text'][]; lines: number[] } = { texts: [], lines: [] };
  private readonly filters = new FilterIndex<true>();
  private readonly noted = new Set<string>();

  constructor(private readonly options: CaptureOptions) {
    const fault = options.filter === undefined ? undefined : filterFault(options.filter);
    if (fault) throw new Failure(`The topic filter is not valid: ${fault}.`);
    this.filters.add(options.filter ?? '#', true);
  }

  /** Throws a Failure if the file has no known form. */
  push(pieces: readonly string[], isLast = false): EventBatch {
    if (this.open) for (const piece of pieces) this.open.splitter.push(piece);
    else this.recognise(pieces.join(''), isLast);
    if (isLast) this.open?.splitter.end();
    const { texts, lines } = this.batch;
    this.batch = { texts: [], lines: [] };
    const early = new Map<number, ClientEvent | undefined>();
    const at: EventBatch['at'] = (index) =>
      early.size > 0 && early.has(index)
        ? early.get(index)
        : this.read(texts[index] ?? null, lines[index] ?? 0);
    return {
      length: texts.length,
      at,
      slice: (from, to) =>
        texts.slice(from, to).map((_, offset) => {
          const event = at(from + offset);
          early.set(from + offset, event);
          return event;
        }),
      lineOf: (index) => lines[index] ?? 0,
    };
  }

  private readonly note: Note = (text, kind = text) => {
    if (!this.noted.has(kind)) this.options.note(text);
    this.noted.add(kind);
  };

  private headOf(isLast: boolean): Head {
    const text = this.head;
    const lastBreak = text.lastIndexOf('\n');
    function records(split: (take: TakeRecord) => Splitter): string[] {
      const found: string[] = [];
      const splitter = split((record) => record.text?.trim() && found.push(record.text));
      // A long line goes in whole, as putting it together again would copy it.
      for (let at = 0, end; at < text.length && found.length < headRecords; at = end) {
        end = Math.max(at + 4096, at > lastBreak ? 0 : text.indexOf('\n', at) + 1);
        splitter.push(text.slice(at, end));
      }
      if (isLast && found.length < headRecords) splitter.end();
      return found.slice(0, headRecords);
    }
    return {
      text,
      records,
      lines: records(splitLines),
      mayBeBare: this.options.bare !== undefined,
      note: this.note,
    };
  }

  private recognise(text: string, isLast: boolean): void {
    this.head += text;
    if ((this.head.length < this.nextTry && !isLast) || !/\S/.test(this.head)) return;
    // A long first record is looked at again only each time that it has grown fourfold, as each look copies it.
    this.nextTry = this.head.length > headLength ? 4 * this.head.length : 0;
    const head = this.headOf(isLast);
    const reader = this.readerOf(head) ?? this.lastResort(head, isLast);
    if (!reader) return;
    this.open = {
      reader,
      splitter: reader.split(({ text: own, line }) => {
        this.batch.texts.push(own);
        this.batch.lines.push(line);
      }),
    };
    this.open.splitter.push(this.head);
    this.head = '';
  }

  private readerOf(head: Head): CaptureReader | undefined {
    for (const format of captureFormats) {
      const reader = format.open(head);
      if (!reader) continue;
      this.formatName = format.name;
      return reader;
    }
    return undefined;
  }

  /** Undefined while more text may yet show a form. */
  private lastResort(head: Head, isLast: boolean): CaptureReader | undefined {
    const { name, bare } = this.options;
    const binary = binaryFileFault(head, name);
    if (binary) throw binary;
    const hasEnough =
      isLast ||
      head.text.length > 2 * maxRecordLength ||
      (head.text.length > headLength && head.lines.length > 1);
    if (!bare && hasEnough) throw unknownForm(head, name);
    const reader = bare && barePayloads(head, bare);
    if (!reader || !(hasEnough || head.records((take) => reader.split(take)).length > 0)) return undefined;
    const fault = topicFault(bare.topic);
    if (fault)
      throw new Failure(
        `${name} holds payloads alone, and ${quote(bare.topic)} cannot be their topic: ${fault}.`,
      );
    this.formatName = null;
    return reader;
  }

  private read(text: CaptureRecord['text'], line: number): ClientEvent | undefined {
    if (text?.charCodeAt(0) !== 0x7b && text?.trim() === '') return undefined;
    try {
      if (text === null) throw new Failure(`it is longer than the limit of ${maxRecordLength / 2 ** 20} MB`);
      const event = this.open?.reader.read(text, line);
      if (!event) return undefined;
      const isFiltered = this.options.filter !== undefined && this.formatName !== null;
      const isWanted = !isFiltered || !event.message || this.filters.match(event.message.topic).length > 0;
      this.counts[isWanted ? 'events' : 'filtered']++;
      return isWanted ? event : undefined;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.counts.malformed++;
      this.options.skip({ line, message: error.message });
      return undefined;
    }
  }
}
