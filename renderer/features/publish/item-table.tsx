import { Checkbox } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { nameOf, nounOf, type Item } from '../../../shared/broker/broker-state';
import classes from './item-table.module.css';

interface Props<Row> {
  label: string;
  rows: readonly Row[];
  shown?: Row;
  onShow: (row: Row) => void;
  /** For Enter and a double click. */
  onActivate?: (row: Row) => void;
  isTicked: (row: Row) => boolean;
  /** Why its tick cannot be changed. */
  lockOf?: (row: Row) => string | undefined;
  onTick: (rows: readonly Row[], isTicked: boolean) => void;
  /** Whether it is ticked along with others, by "all" or a range. */
  goesInBulk?: (row: Row) => boolean;
  lastColumn: string;
  children: (row: Row) => ReactNode;
}

const rowHeight = 28;

/** A broker's items with a tick each. It draws only the rows in view, and is one tab stop. */
export function ItemTable<Row extends Item>(props: Props<Row>): ReactNode {
  const { label, rows, shown, onShow, onActivate, isTicked, lockOf, onTick, goesInBulk = () => true } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- The React compiler is not in use.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    paddingStart: rowHeight,
    scrollPaddingStart: rowHeight,
    overscan: 12,
  });
  const at = shown ? rows.indexOf(shown) : -1;
  useEffect(() => {
    if (at >= 0) list.scrollToIndex(at);
  }, [list, at]);

  useEffect(() => {
    // Opened by a command or a button that is gone, the view has left the focus nowhere.
    if (document.activeElement === document.body) scroller.current?.focus();
  }, []);

  const bulk = rows.filter(goesInBulk);
  const isAnyTicked = rows.some(isTicked);
  const isAllTicked = isAnyTicked && bulk.every(isTicked);
  const tickAll = (): void => onTick(isAllTicked ? rows : bulk, !isAllTicked);
  const toggle = (row: Row): unknown => lockOf?.(row) ?? onTick([row], !isTicked(row));

  function moveTo(index: number, ticksRange: boolean): void {
    const to = Math.max(0, Math.min(index, rows.length - 1));
    if (ticksRange) onTick(rows.slice(Math.min(at, to), Math.max(at, to) + 1).filter(goesInBulk), true);
    if (rows[to]) onShow(rows[to]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const page = Math.floor(event.currentTarget.clientHeight / rowHeight) - 1;
    const by = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity }[
      key
    ];
    if (ctrlKey || metaKey) {
      if (key !== 'a') return;
      tickAll();
    } else if (by !== undefined) moveTo(at + by, shiftKey);
    else if (key === ' ' && shown) toggle(shown);
    else if (key === 'Enter' && shown) onActivate?.(shown);
    else return;
    event.preventDefault();
  }

  const drawn = list.getVirtualItems();
  return (
    <div
      ref={scroller}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rows.length + 1}
      aria-activedescendant={drawn.some(({ index }) => index === at) ? `${id}-${at}` : undefined}
      className={classes.table}
      onKeyDown={onKeyDown}
      // The keys go on working after a click on a tick.
      onClick={({ currentTarget }) => currentTarget.focus()}
    >
      <div role="rowgroup" style={{ position: 'relative', height: list.getTotalSize() }}>
        <div role="row" aria-rowindex={1} className={`${classes.row} ${classes.head}`}>
          <span role="columnheader">
            <Checkbox
              aria-label="All that are listed"
              tabIndex={-1}
              checked={isAllTicked}
              indeterminate={isAnyTicked && !isAllTicked}
              onChange={tickAll}
            />
          </span>
          <span role="columnheader">Id</span>
          <span role="columnheader">Kind</span>
          <span role="columnheader">{props.lastColumn}</span>
        </div>
        {drawn.map(({ index, start }) => {
          const row = rows[index] as Row;
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              role="row"
              aria-rowindex={index + 2}
              aria-selected={row === shown}
              className={classes.row}
              style={{ position: 'absolute', top: start }}
              onClick={({ shiftKey }) => moveTo(index, shiftKey)}
              onDoubleClick={({ target }) => target instanceof HTMLInputElement || onActivate?.(row)}
            >
              <span role="gridcell" title={lockOf?.(row)}>
                <Checkbox
                  aria-label={nameOf(row)}
                  tabIndex={-1}
                  checked={isTicked(row)}
                  disabled={!!lockOf?.(row)}
                  onChange={({ nativeEvent }) => (nativeEvent as MouseEvent).shiftKey || toggle(row)}
                />
              </span>
              <span role="gridcell" className="truncate" title={row.id}>
                {row.id}
              </span>
              <span role="gridcell" className={`truncate ${classes.kind}`}>
                {nounOf(row.kind)}
              </span>
              <span role="gridcell" className={classes.last}>
                {props.children(row)}
              </span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
