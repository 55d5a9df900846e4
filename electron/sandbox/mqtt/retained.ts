import { FilterIndex } from '../../../shared/mqtt/filter-index';
import { limits } from './limits';
import { hasExpired, keep, type Publication } from './publication';

/** The retained message of each topic. */
export class Retained {
  private readonly byTopic = new Map<string, Publication>();
  private bytes = 0;
  private sweptAt = 0;

  get size(): number {
    return this.byTopic.size;
  }

  /** An empty payload clears the topic. False if there is no room. */
  set(publication: Publication): boolean {
    const { topic, payload } = publication.message;
    this.remove(topic);
    if (payload.length === 0) return true;
    const weight = keep(publication);
    const hasRoom = (): boolean =>
      this.size < limits.retainedMessages && this.bytes + weight <= limits.retainedBytes;
    if (!hasRoom()) this.sweep();
    if (!hasRoom()) return false;
    this.byTopic.set(topic, publication);
    this.bytes += weight;
    return true;
  }

  matching(filter: string): Publication[] {
    const index = new FilterIndex<true>();
    index.add(filter, true);
    const candidates = /[+#]/.test(filter)
      ? [...this.byTopic.values()]
      : [this.byTopic.get(filter) ?? []].flat();
    return candidates.filter((kept) => index.match(kept.message.topic).length > 0 && !hasExpired(kept));
  }

  /** Forgets what has expired, at most once a second. */
  sweep(): void {
    if (Date.now() - this.sweptAt < 1000) return;
    this.sweptAt = Date.now();
    for (const [topic, kept] of this.byTopic) if (hasExpired(kept)) this.remove(topic);
  }

  private remove(topic: string): void {
    this.bytes -= this.byTopic.get(topic)?.weight ?? 0;
    this.byTopic.delete(topic);
  }
}
