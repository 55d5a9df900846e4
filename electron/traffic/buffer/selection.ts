import type { BufferedMessage, MessageQuery } from '../../../shared/api/traffic';
import { readSearch, type Search } from '../../../shared/traffic/search';
import { isAtOrBelow } from '../../../shared/traffic/topic-tree';
import type { History } from './history';
import type { Reader } from './reader';

const batchLength = 500;
/** A long search is answered in parts, so that new messages and other calls get their turn. */
const stretchMilliseconds = 80;

/** The messages that a search finds. Each is looked at once, however often the list is asked for. */
export class Selection {
  /** Oldest first. */
  found: BufferedMessage[] = [];
  private next = 1;
  private readonly search: Search;

  constructor(
    private readonly query: Pick<MessageQuery, 'search' | 'topic'>,
    private readonly reader: Reader,
    /** A Sparkplug message's metrics, which a text is looked for in. */
    private readonly metricLineOf: (message: BufferedMessage) => string | undefined,
  ) {
    this.search = readSearch(query.search);
  }

  serves({ search, topic }: MessageQuery, reader: Reader): boolean {
    return search === this.query.search && topic === this.query.topic && reader === this.reader;
  }

  /** Returns whether it has got to the newest message. */
  async catchUp(history: History): Promise<boolean> {
    const { search, query } = this;
    const until = Date.now() + stretchMilliseconds;
    const end = history.next;
    this.found = this.found.filter(({ number }) => number >= history.first && number < end);
    this.next = Math.min(this.next, end);
    while (this.next < end && Date.now() < until) {
      const from = Math.max(this.next, history.first);
      const batch = history.slice(from, batchLength);
      const placed = batch.filter(
        ({ topic }) => query.topic === undefined || isAtOrBelow(topic, query.topic),
      );
      const readings = search.needsReading ? await this.reader(placed) : [];
      const isFound = (message: BufferedMessage, index: number): boolean => {
        const payload = search.needsReading ? this.metricLineOf(message) : undefined;
        const reading = readings[index];
        return payload === undefined
          ? search.matches(message, reading)
          : search.matches({ ...message, payload }, reading && { ...reading, decoded: undefined });
      };
      this.found.push(...placed.filter(isFound));
      this.next = from + batch.length;
    }
    return this.next >= end;
  }
}
