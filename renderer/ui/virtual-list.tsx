import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, type ReactNode } from 'react';

interface Props<Item> {
  label: string;
  items: readonly Item[];
  /** A guess; each row is measured once drawn. */
  rowHeight: number;
  children: (item: Item, index: number) => ReactNode;
}

/** A list that fills its parent and draws only the rows in view. */
export function VirtualList<Item>({ label, items, rowHeight, children }: Props<Item>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- The React compiler is not in use.
  const list = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 12,
  });
  return (
    <div ref={scroller} style={{ height: '100%', overflowY: 'auto' }}>
      <div role="list" aria-label={label} style={{ position: 'relative', height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => (
          <div
            key={index}
            ref={list.measureElement}
            role="listitem"
            data-index={index}
            style={{ position: 'absolute', top: start, width: '100%' }}
          >
            {children(items[index] as Item, index)}
          </div>
        ))}
      </div>
    </div>
  );
}
