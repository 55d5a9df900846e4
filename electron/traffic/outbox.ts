import { weightOf, type Received } from '../../shared/traffic/message';

/** Hands messages to the worker in batches, one batch at a time. What it has no room for meanwhile is counted. */
export interface Outbox {
  skipped: number;
  /** How many batches the worker has taken. */
  batches: number;
  add(message: Received): void;
  /** Resolves when nothing waits any more. */
  drained(): Promise<void>;
  clear(): void;
}

const maxMessageWeight = 4 * 2 ** 20;
const maxWaitingWeight = 16 * 2 ** 20;
/** Cloning a batch blocks the main thread. */
const batchLength = 2000;
const gatherMilliseconds = 25;

export function createOutbox(deliver: (batch: Received[]) => Promise<void>): Outbox {
  let waiting: Received[] = [];
  let weight = 0;
  let draining: Promise<void> | undefined;

  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      if (waiting.length < batchLength)
        await new Promise((resolve) => setTimeout(resolve, gatherMilliseconds));
      const batch = waiting.splice(0, batchLength);
      for (const message of batch) weight -= weightOf(message);
      try {
        await deliver(batch);
        outbox.batches++;
      } catch {
        outbox.skipped += batch.length;
      }
    }
    draining = undefined;
  }

  const outbox: Outbox = {
    skipped: 0,
    batches: 0,
    add(message) {
      const own = weightOf(message);
      if (own > maxMessageWeight || weight + own > maxWaitingWeight) return void outbox.skipped++;
      weight += own;
      waiting.push(message);
      draining ??= drain();
    },
    drained: async () => draining,
    clear() {
      waiting = [];
      weight = outbox.skipped = 0;
    },
  };
  return outbox;
}
