import type { BufferedMessage } from '../../../shared/api/traffic';
import { weightOf, type Received } from '../../../shared/traffic/message';
import { limitOf } from '../../workers/limits';

/** The newest messages, numbered from 1 as they came. Older ones make room, so its memory has a ceiling. */

export class History {
  /** The number of the oldest, and the one that the next will get. */
  first = 1;
  next = 1;
  private ring: (BufferedMessage | undefined)[] = [];
  private weight = 0;
  private capacity = limitOf('trafficMessages');

  add(message: Received): void {
    const [maxMessages, maxWeight] = [limitOf('trafficMessages'), limitOf('trafficMegabytes') * 2 ** 20];
    if (maxMessages > this.capacity) this.grow(maxMessages);
    this.weight += weightOf(message);
    while (this.next - this.first >= maxMessages || (this.weight > maxWeight && this.first < this.next)) {
      const oldest = this.at(this.first);
      if (oldest) this.weight -= weightOf(oldest);
      this.ring[this.first++ % this.capacity] = undefined;
    }
    this.ring[this.next % this.capacity] = Object.assign(message, { number: this.next++ });
  }

  private grow(capacity: number): void {
    const messages = this.slice(this.first, Infinity);
    this.ring = [];
    this.capacity = capacity;
    for (const message of messages) this.ring[message.number % capacity] = message;
  }

  at(number: number): BufferedMessage | undefined {
    return number >= this.first && number < this.next ? this.ring[number % this.capacity] : undefined;
  }

  slice(from: number, length: number): BufferedMessage[] {
    const messages: BufferedMessage[] = [];
    for (
      let buffered = this.at(from);
      buffered && messages.length < length;
      buffered = this.at(buffered.number + 1)
    )
      messages.push(buffered);
    return messages;
  }

  /** A copy to read from, which ends with that message and loses none. */
  frozenAt(last: number): History {
    const copy = new History();
    copy.ring = this.ring.slice();
    copy.capacity = this.capacity;
    copy.first = this.first;
    copy.next = Math.max(this.first, Math.min(this.next, last + 1));
    return copy;
  }
}
