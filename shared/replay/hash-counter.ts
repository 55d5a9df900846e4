const firstSlots = 2 ** 12;
const maxSlots = 2 ** 20;
const capacity = 0.75 * maxSlots;
const maxCount = 0xffff;

const lowOf = (hash: number): number => hash | 0;
const highOf = (hash: number): number => (hash / 2 ** 32) | 0;

/**
 * Counts by a hash of 48 bits, in bounded memory. Every sender must be counted, since any may offend later, and a Map
 * of their names would take many times the room. Past its capacity, new hashes are not counted.
 */
export class HashCounter {
  /** Two numbers a slot: the low 32 bits of a hash, then its high 16 above its count. An empty slot has no count. */
  private table = new Int32Array(2 * firstSlots);
  private size = 0;
  /** What the few busy ones have beyond `maxCount`. */
  private readonly excess = new Map<number, number>();
  /** Nearly every count waits for memory. Made in a row, those waits overlap. */
  private readonly waiting = new Float64Array(256);
  private waitingCount = 0;

  add(hash: number): void {
    this.waiting[this.waitingCount++] = hash;
    if (this.waitingCount === this.waiting.length) this.flush();
  }

  get(hash: number): number {
    if (this.waitingCount > 0) this.flush();
    const rest = this.table[this.placeOf(lowOf(hash), highOf(hash)) + 1] ?? 0;
    return (rest & maxCount) + (this.excess.get(hash) ?? 0);
  }

  private placeOf(low: number, high: number): number {
    const { table } = this;
    for (let at = (low << 1) & (table.length - 1); ; at = (at + 2) & (table.length - 1)) {
      const rest = table[at + 1] ?? 0;
      if (rest === 0 || (table[at] === low && rest >>> 16 === high)) return at;
    }
  }

  private grow(): void {
    const old = this.table;
    // Unless it is filled, each fresh page faults twice: when read, and again when written.
    const table = (this.table = new Int32Array(4 * old.length).fill(0));
    for (let from = 0; from < old.length; from += 2) {
      const [low, rest] = [old[from] ?? 0, old[from + 1] ?? 0];
      if (rest === 0) continue;
      const at = this.placeOf(low, rest >>> 16);
      table[at] = low;
      table[at + 1] = rest;
    }
  }

  private flush(): void {
    const slots = this.table.length / 2;
    if (slots < maxSlots && this.size > slots / 2) this.grow();
    const { table, waiting, waitingCount, excess } = this;
    for (let index = 0; index < waitingCount; index++) {
      const hash = waiting[index] ?? 0;
      const at = this.placeOf(lowOf(hash), highOf(hash));
      const count = (table[at + 1] ?? 0) & maxCount;
      if (count === maxCount) excess.set(hash, (excess.get(hash) ?? 0) + 1);
      else if (count > 0 || this.size++ < capacity) {
        table[at] = lowOf(hash);
        table[at + 1] = (highOf(hash) << 16) | (count + 1);
      }
    }
    this.waitingCount = 0;
  }
}
