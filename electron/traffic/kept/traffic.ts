import type {
  MessageDetail,
  MessagePage,
  MessageQuery,
  TopicPage,
  TopicQuery,
} from '../../../shared/api/traffic';
import { Failure } from '../../../shared/failure';
import { createSampleReader, type Inferred } from '../../../shared/schema/sample-lines';
import { traceparentOf } from '../../../shared/tracing/traceparent';
import { shorten } from '../../../shared/text/wording';
import { demandFilter } from '../../../shared/traffic/filters';
import { eventJsonOf, type Received } from '../../../shared/traffic/message';
import { previewOf } from '../../../shared/traffic/preview';
import { matchesFilter } from '../../../shared/traffic/search';
import { TopicTree } from '../../../shared/traffic/topic-tree';
import { History } from './history';
import type { Reader } from './reader';
import { Selection } from './selection';

const maxSamples = 2000;

/** The traffic that the window browses. It stays in the worker, and the window only gets the rows in view. */
export class KeptTraffic {
  readonly history = new History();
  private readonly tree = new TopicTree();
  private paused?: { at: number; history: History };
  private selection?: Selection;
  private turn: Promise<unknown> = Promise.resolve();

  add(messages: readonly Received[]): void {
    for (const message of messages) {
      this.history.add(message);
      this.tree.add(message.topic);
    }
  }

  topics({ toggled, first, count }: TopicQuery): TopicPage {
    const rows = this.tree.rows(new Set(toggled));
    return { total: rows.length, first, rows: rows.slice(first, first + count), isFull: this.tree.isFull };
  }

  /** Calls take turns, since they share the selection. */
  messages(query: MessageQuery, reader: Reader): Promise<MessagePage> {
    const work = (): Promise<MessagePage> => this.page(query, reader);
    return (this.turn = this.turn.then(work, work));
  }

  private async page(query: MessageQuery, reader: Reader): Promise<MessagePage> {
    const { pausedAt: at, first, count } = query;
    if (at !== this.paused?.at)
      this.paused = at === undefined ? undefined : { at, history: this.history.frozenAt(at) };
    const history = this.paused?.history ?? this.history;
    if (!this.selection?.serves(query, reader)) this.selection = new Selection(query, reader);
    const newest = history.next - 1;
    const isComplete = await this.selection.catchUp(history);
    const { found } = this.selection;
    const end = Math.max(0, found.length - first);
    const shown = found.slice(Math.max(0, end - count), end).reverse();
    const readings = await reader(shown);
    const rows = shown.map(({ number, time, topic, payload, retain, userProperties }, index) => ({
      number,
      time,
      retain,
      topic: shorten(topic, 300),
      preview: previewOf(readings[index]?.decoded ?? payload),
      violation: readings[index]?.violations[0],
      traceId: traceparentOf(userProperties)?.traceId,
    }));
    return { total: found.length, first, rows, newest, isComplete };
  }

  async message(number: number, reader: Reader): Promise<MessageDetail> {
    const message = this.paused?.history.at(number) ?? this.history.at(number);
    if (!message) throw new Failure('This message has made room for newer ones.', 'refused');
    return { message, reading: (await reader([message]))[0] };
  }

  /** From the newest messages under the filter. */
  infer(filter: string): Inferred {
    demandFilter(filter);
    const history = this.paused?.history ?? this.history;
    const samples = createSampleReader({ topic: filter });
    for (const kept of history
      .slice(history.first, Infinity)
      .filter(matchesFilter(filter))
      .slice(-maxSamples))
      samples.addLine(JSON.stringify(eventJsonOf(kept)), 'the traffic', kept.number);
    return samples.finish();
  }
}
