import type {
  BufferedMessage,
  MessageDetail,
  MessagePage,
  MessageQuery,
  MessageRow,
  TopicPage,
  TopicQuery,
} from '../../../shared/api/traffic';
import { Failure } from '../../../shared/failure';
import { createSampleReader, type Inferred } from '../../../shared/capture/samples';
import { SessionChecker } from '../../../shared/sparkplug/checker';
import type { Definitions } from '../../../shared/sparkplug/definitions';
import { metricLineOf, metricTableOf, type MetricTable } from '../../../shared/sparkplug/metric-table';
import { shorten } from '../../../shared/text/wording';
import { traceparentOf } from '../../../shared/tracing/traceparent';
import { requireFilter } from '../../../shared/traffic/filters';
import type { Received } from '../../../shared/traffic/message';
import { previewOf } from '../../../shared/traffic/preview';
import { matchesFilter, type Reading } from '../../../shared/traffic/search';
import { TopicTree, type Coverage } from '../../../shared/traffic/topic-tree';
import { History } from './history';
import type { Reader } from './reader';
import { Selection } from './selection';

const maxSamples = 2000;
const previewedMetrics = 20;

const rowOf = (
  { number, time, topic, payload, retain, userProperties }: BufferedMessage,
  reading?: Reading,
  metricLine?: string,
): MessageRow => ({
  number,
  time,
  retain,
  topic: shorten(topic, 300),
  preview: previewOf(metricLine ?? reading?.decoded ?? payload),
  violation: reading?.violations[0],
  traceId: traceparentOf(userProperties)?.traceId,
});

/** The traffic that the window browses. It stays in the worker, and the window only gets the rows in view. */
export class TrafficBuffer {
  readonly history = new History();
  readonly sessions = new SessionChecker();
  /** The birth that was in force when each Sparkplug message came. */
  private readonly births = new WeakMap<Received, Definitions>();
  private readonly tree = new TopicTree();
  private paused?: { at: number; history: History };
  private selection?: Selection;
  private inView?: { reader: Reader; rows: MessageRow[] };
  private turn: Promise<unknown> = Promise.resolve();

  add(messages: readonly Received[]): void {
    for (const message of messages) {
      this.history.add(message);
      const birth = this.sessions.add(message);
      if (birth) this.births.set(message, birth);
      this.tree.add(message.topic, message.time);
    }
  }

  private metricsOf(message: Received, maxRows?: number): MetricTable | undefined {
    return metricTableOf(message, this.births.get(message), maxRows);
  }

  private metricLineOf(message: Received, maxRows?: number): string | undefined {
    const table = this.metricsOf(message, maxRows);
    const isUnread = table?.rows.length === 0 && table.notes.length > 0;
    return table && !isUnread ? metricLineOf(table) : undefined;
  }

  topics({ toggled, first, count }: TopicQuery, coverage: Coverage): TopicPage {
    const { tree } = this;
    const uncovered = tree.check(coverage);
    const rows = tree.rows(new Set(toggled), Date.now());
    return {
      total: rows.length,
      first,
      rows: rows.slice(first, first + count),
      isFull: tree.isFull,
      uncovered,
    };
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
    if (!this.selection?.serves(query, reader))
      this.selection = new Selection(query, reader, (message) => this.metricLineOf(message));
    const newest = history.next - 1;
    const isComplete = await this.selection.catchUp(history);
    const { found } = this.selection;
    const end = Math.max(0, found.length - first);
    const shown = found.slice(Math.max(0, end - count), end).reverse();
    return { total: found.length, first, rows: await this.rowsOf(shown, reader), newest, isComplete };
  }

  /** Rows that stay in view are not decoded again. */
  private async rowsOf(shown: BufferedMessage[], reader: Reader): Promise<MessageRow[]> {
    const rows = new Map(
      this.inView?.reader === reader ? this.inView.rows.map((row) => [row.number, row]) : [],
    );
    const fresh = shown.filter(({ number }) => !rows.has(number));
    const readings = await reader(fresh);
    for (const [index, buffered] of fresh.entries())
      rows.set(
        buffered.number,
        rowOf(buffered, readings[index], this.metricLineOf(buffered, previewedMetrics)),
      );
    this.inView = { reader, rows: shown.flatMap(({ number }) => rows.get(number) ?? []) };
    return this.inView.rows;
  }

  async message(number: number, reader: Reader): Promise<MessageDetail> {
    const message = this.paused?.history.at(number) ?? this.history.at(number);
    if (!message) throw new Failure('This message has made room for newer ones.', 'refused');
    return { message, reading: (await reader([message]))[0], metrics: this.metricsOf(message) };
  }

  /** From the newest messages under the filter. */
  infer(filter: string): Inferred {
    requireFilter(filter);
    const history = this.paused?.history ?? this.history;
    const samples = createSampleReader({ topic: filter });
    for (const buffered of history
      .slice(history.first, Infinity)
      .filter(matchesFilter(filter))
      .slice(-maxSamples))
      samples.addPayload(buffered.payload);
    return samples.finish();
  }
}
