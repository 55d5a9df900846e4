import { limits } from './limits';
import { hasExpired, keep, type Publication } from './publication';
import { TopicTree } from './topic-tree';

/** Roughly what one level of a topic costs in the tree. */
const levelBytes = 250;

/** The retained message of each topic. */
export class Retained {
  private readonly tree = new TopicTree<Publication>();
  private readonly weights = new Map<string, number>();
  private bytes = 0;
  private sweptAt = 0;
  private readonly expiring = new Map<string, Publication>();

  get size(): number {
    return this.weights.size;
  }

  /** An empty payload clears the topic. False if there is no room. */
  set(publication: Publication): boolean {
    const { topic, payload } = publication.message;
    this.remove(topic);
    if (payload.length === 0) return true;
    const weight = keep(publication) + levelBytes * topic.split('/').length;
    const hasRoom = (): boolean =>
      this.size < limits.retainedMessages && this.bytes + weight <= limits.retainedBytes;
    if (!hasRoom()) this.sweep();
    if (!hasRoom()) return false;
    this.tree.set(topic, publication);
    this.weights.set(topic, weight);
    this.bytes += weight;
    if (publication.expiresAt !== undefined) this.expiring.set(topic, publication);
    return true;
  }

  matching(filter: string): Publication[] {
    return this.tree.match(filter).filter((stored) => !hasExpired(stored));
  }

  /** Forgets what has expired, at most once a second. */
  sweep(): void {
    if (Date.now() - this.sweptAt < 1000) return;
    this.sweptAt = Date.now();
    for (const [topic, stored] of this.expiring) if (hasExpired(stored)) this.remove(topic);
  }

  private remove(topic: string): void {
    this.bytes -= this.weights.get(topic) ?? 0;
    this.weights.delete(topic);
    this.expiring.delete(topic);
    this.tree.delete(topic);
  }
}
