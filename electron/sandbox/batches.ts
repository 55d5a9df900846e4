const interval = 100;

/** Collects items, and hands them on in batches that a window can keep up with. The rest are only counted. */
export function inBatches<Item>(
  maxAtOnce: number,
  handOn: (items: Item[], skipped: number) => void,
): (make: () => Item) => void {
  let items: Item[] = [];
  let skipped = 0;

  function flush(): void {
    handOn(items, skipped);
    items = [];
    skipped = 0;
  }

  return (make) => {
    if (items.length === 0) setTimeout(flush, interval);
    if (items.length < maxAtOnce) items.push(make());
    else skipped++;
  };
}
