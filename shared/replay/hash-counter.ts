const firstSlots = 2 ** 12;
const maxSlots = 2 ** 20;
const fullShare = 0.75;

/**
 * Counts by hash, in bounded memory. Every sender must be counted, since any may offend later, and a Map of their
 * names would take ten times the room. Once it is full, new hashes are not counted.
 */
export class HashCounter {
  private slots = firstSlots;
  /** A hash, then its count, so that both come with one read of memory. */
  private table = new Float64Array(2 * firstSlots);
  private size = 0;
  /** Nearly every count waits for memory. Made in a row, those waits overlap. */
  private readonly waiting = new Float64Array(256);
  private waitingCount = 0;

  private placeOf(hash: number): number {
    const { table, slots } = this;
    let at = 2 * (hash & (slots - 1));
    while (table[at] !== hash && table[at + 1] !== 0) at = (at + 2) & (2 * slots - 1);
    return at;
  }

  add(hash: number): void {
    this.waiting[this.waitingCount++] = hash;
    if (this.waitingCount === this.waiting.length) this.flush();
  }

  get(hash: number): number {
    if (this.waitingCount > 0) this.flush();
    return this.table[this.placeOf(hash) + 1] ?? 0;
  }

  private grow(): void {
    const old = this.table;
    this.slots *= 4;
    // Unless it is filled, each fresh page faults twice: when read, and again when written.
    const table = (this.table = new Float64Array(2 * this.slots).fill(0));
    for (let from = 0; from < old.length; from += 2) {
      const [hash, count] = [old[from] ?? 0, old[from + 1] ?? 0];
      if (count === 0) continue;
      const at = this.placeOf(hash);
      table[at] = hash;
      table[at + 1] = count;
    }
  }

  private flush(): void {
    if (this.slots < maxSlots && this.size > this.slots / 2) this.grow();
    const { table, waiting, waitingCount } = this;
    for (let index = 0; index < waitingCount; index++) {
      const hash = waiting[index] ?? 0;
      const at = this.placeOf(hash);
      const count = table[at + 1] ?? 0;
      if (count === 0 && this.size++ >= fullShare * maxSlots) continue;
      table[at] = hash;
      table[at + 1] = count + 1;
    }
    this.waitingCount = 0;
  }
}
