import { detached, type Message } from '../mqtt/message';
import { SessionChecker } from '../sparkplug/checker';
import { metricTableOf, type MetricTable } from '../sparkplug/metric-table';
import { isEdgeTopic } from '../sparkplug/topic';

const maxTopics = 1000;
const maxRows = 30;

/** One message of each Sparkplug topic, read when it came, since only then is its birth at hand. */
export class SparkplugExamples {
  private readonly checker = new SessionChecker();
  private readonly byTopic = new Map<string, { table: MetricTable; hasBirth: boolean }>();

  add(message: Message): void {
    if (!isEdgeTopic(message.topic)) return;
    const birth = this.checker.add(message);
    const known = this.byTopic.get(message.topic);
    if (known ? known.hasBirth || !birth : this.byTopic.size >= maxTopics) return;
    const table = metricTableOf(message, birth, maxRows);
    if (table) this.byTopic.set(detached(message.topic), { table, hasBirth: birth !== undefined });
  }

  /** The fullest among these topics. */
  of(topics: Iterable<string>): (MetricTable & { topic: string }) | undefined {
    let fullest: (MetricTable & { topic: string }) | undefined;
    for (const topic of topics) {
      const table = this.byTopic.get(topic)?.table;
      if (table && table.rows.length > (fullest?.rows.length ?? -1)) fullest = { ...table, topic };
    }
    return fullest;
  }
}
