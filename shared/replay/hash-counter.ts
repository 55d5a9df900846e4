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

  private placeOf(hash: number): number {
    let at = 2 * (hash & (slots - 1));
    while (this.table[at] !== hash && this.table[at + 1] !== 0) at = (at + 2) & (2 * slots - 1);
    return at;
  }

  add(hash: number): void {
    const at = this.placeOf(hash);
    const count = this.table[at + 1] ?? 0;
    if (count === 0 && this.size++ >= capacity) return;
    this.table[at] = hash;
    this.table[at + 1] = count + 1;
  }

  get(hash: number): number {
    return this.table[this.placeOf(hash) + 1] ?? 0;
  }
}
