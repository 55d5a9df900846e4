const interval = 100;

export interface Batches<Item> {
  /** An item that there is no room for is never made. */
  add(make: () => Item): void;
  flush(): void;
}

/** Collects items, and hands them on in batches that a window can keep up with. The rest are only counted. */
export function inBatches<Item>(
  maxAtOnce: number,
  handOn: (items: Item[], skipped: number) => void,
): Batches<Item> {
  let items: Item[] = [];
  let skipped = 0;

  function flush(): void {
    if (items.length > 0) handOn(items, skipped);
    items = [];
    skipped = 0;
  }

  return {
    add(make) {
      if (items.length === 0) setTimeout(flush, interval);
      if (items.length < maxAtOnce) items.push(make());
      else skipped++;
    },
    flush,
  };
}
