import {
  useEffect,
  useEffectEvent,
  useId,
  useRef,
  type AriaAttributes,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import type { Page } from '../../../shared/api/traffic';
import classes from './traffic.module.css';

export interface Range {
  first: number;
  count: number;
}

interface Props<Row> {
  label: string;
  role?: 'listbox' | 'tree';
  page: Page<Row>;
  /** Asks for the rows that have come into view. */
  onRange: (range: Range) => void;
  isSelected: (row: Row) => boolean;
  onSelect: (row: Row) => void;
  onScrollAway?: () => void;
  /** The list goes back to its start when the subject changes, and when `staysAtStart` becomes true. */
  subject?: string;
  staysAtStart?: boolean;
  /** For keys other than those that move. Returns whether it used the key. */
  onKey?: (key: string, selected: Row | undefined) => boolean;
  ariaOf?: (row: Row) => AriaAttributes;
  children: (row: Row) => ReactNode;
}

const rowHeight = 22;
const overscan = 15;
export const firstRange: Range = { first: 0, count: 60 };

/** A virtual list of which only the rows in view are loaded, so that its cost does not depend on its length. */
export function PagedList<Row>(props: Props<Row>): ReactNode {
  const { label, role = 'listbox', page, onRange, isSelected, onSelect, subject, staysAtStart } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  /** Where the keyboard last went. `isDue` while that row is yet to arrive. */
  const cursor = useRef({ index: -1, isDue: false });
  const shownAt = page.rows.findIndex(isSelected);

  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const report = (): void =>
      onRange({
        first: Math.max(0, Math.floor(element.scrollTop / rowHeight) - overscan),
        count: Math.min(500, Math.ceil(element.clientHeight / rowHeight) + 2 * overscan),
      });
    const observer = new ResizeObserver(report);
    observer.observe(element);
    element.addEventListener('scroll', report);
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', report);
    };
  }, [onRange]);

  const goToStart = useEffectEvent(() => {
    scroller.current?.scrollTo({ top: 0 });
    cursor.current = { index: -1, isDue: false };
  });
  useEffect(() => goToStart(), [subject]);
  useEffect(() => void (staysAtStart && goToStart()), [staysAtStart]);

  function selectIfLoaded(index: number): void {
    const row = page.rows[index - page.first];
    cursor.current = { index, isDue: row === undefined };
    if (row !== undefined) onSelect(row);
  }
  useEffect(() => {
    if (cursor.current.isDue) selectIfLoaded(cursor.current.index);
  });

  function onKeyDown(event: KeyboardEvent<HTMLDivElement>): void {
    const { key, currentTarget: element } = event;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const at = shownAt < 0 || cursor.current.isDue ? cursor.current.index : page.first + shownAt;
    const screen = Math.floor(element.clientHeight / rowHeight);
    const to = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + screen,
      PageUp: at - screen,
      Home: 0,
      End: Infinity,
    }[key];
    if (to !== undefined || props.onKey?.(key, page.rows[shownAt])) event.preventDefault();
    if (to === undefined || page.total === 0) return;
    const index = Math.max(0, Math.min(page.total - 1, to));
    const top = index * rowHeight;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + rowHeight - element.clientHeight));
    selectIfLoaded(index);
  }

  return (
    <div
      ref={scroller}
      role={role}
      aria-label={label}
      aria-activedescendant={shownAt < 0 ? undefined : `${id}-${page.first + shownAt}`}
      tabIndex={0}
      className={classes.list}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => currentTarget.scrollTop > 0 && props.onScrollAway?.()}
    >
      <div role="presentation" style={{ position: 'relative', height: page.total * rowHeight }}>
        {page.rows.map((row, at) => (
          <div
            key={page.first + at}
            id={`${id}-${page.first + at}`}
            role={role === 'tree' ? 'treeitem' : 'option'}
            aria-selected={at === shownAt}
            {...(props.ariaOf?.(row) ?? { 'aria-setsize': page.total, 'aria-posinset': page.first + at + 1 })}
            className={classes.row}
            style={{ top: (page.first + at) * rowHeight, height: rowHeight }}
            // By the end of a click, a live list may have put another row there.
            onMouseDown={() => selectIfLoaded(page.first + at)}
          >
            {props.children(row)}
          </div>
        ))}
      </div>
    </div>
  );
}
