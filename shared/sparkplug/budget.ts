export const maxStateMegabytes = 128;

/** Bounds what a check remembers: ids, and the metrics of births. */
export class Budget {
  wasExceeded = false;

  constructor(private left = maxStateMegabytes * 2 ** 20) {}

  /** False if there is no room for that many bytes. */
  claim(weight: number): boolean {
    const fits = weight <= this.left;
    if (fits) this.left -= weight;
    else this.wasExceeded = true;
    return fits;
  }

  release(weight = 0): void {
    this.left += weight;
  }
}
