const slots = 2 ** 20;
const capacity = 0.75 * slots;

/**
 * Counts by hash, in fixed memory. Every sender must be counted, since any may offend later, and a Map of their
 * names would take ten times the room. Past its capacity, new hashes are not counted.
 */
export class HashCounter {
  /** A hash, then its count, so that both come with one read of memory. */
  private readonly table = new Float64Array(2 * slots);
  private size = 0;
  /** Nearly every count waits for memory. Made in a row, those waits overlap. */
  private readonly waiting = new Float64Array(1024);
  private waitingCount = 0;

  private placeOf(hash: number): number {
    let at = 2 * (hash & (slots - 1));
    while (this.table[at] !== hash && this.table[at + 1] !== 0) at = (at + 2) & (2 * slots - 1);
    return at;
  }

  add(hash: number): void {
    this.waiting[this.waitingCount++] = hash;
    if (this.waitingCount === this.waiting.length) this.flush();
  }

  get(hash: number): number {
    this.flush();
    return this.table[this.placeOf(hash) + 1] ?? 0;
  }

  private flush(): void {
    for (const hash of this.waiting.subarray(0, this.waitingCount)) {
      const at = this.placeOf(hash);
      const count = this.table[at + 1] ?? 0;
      if (count === 0 && this.size++ >= capacity) continue;
      this.table[at] = hash;
      this.table[at + 1] = count + 1;
    }
    this.waitingCount = 0;
  }
}
