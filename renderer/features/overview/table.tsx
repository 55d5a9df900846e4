import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/react-virtual';
import { useCallback, useLayoutEffect, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import { isMenuKey, pointBelow, type MenuPoint } from '../../ui/context-menu';
import type { Sort } from './columns';
import { useCursor } from './cursor';
import { GroupCells } from './group-cells';
import { rowsIn, type Line } from './groups';
import { PolicyCells } from './policy-cells';
import { RowMenu } from './row-menu';
import type { Facts } from './rows';
import { useOverview } from './store';
import { TableHeader } from './table-header';
import { activate, clickLine, pressKey } from './table-input';
import classes from './table.module.css';

const rowHeight = 28;

interface Props {
  lines: readonly Line[];
  /** Changes with the filters, the order and the groups. The table then starts at its top again. */
  arrangement: string;
  shown: readonly string[];
  facts: Facts;
  sort?: Sort;
  /** While a topic is looked up: each policy's place in the order, by key. */
  turns?: ReadonlyMap<string, number>;
}

/** Only the rows in view are drawn, and the cursor's, which has the table's tab stop. */
export function PolicyTable({ lines, arrangement, shown, facts, sort, turns }: Props): ReactNode {
  const cursor = useCursor(lines, arrangement);
  const selected = useOverview((state) => state.selected);
  const [menu, setMenu] = useState<{ line: Line; at: MenuPoint }>();
  const table = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- The React compiler is not in use.
  const list = useVirtualizer({
    count: lines.length,
    getScrollElement: () => table.current,
    estimateSize: () => rowHeight,
    overscan: 6,
    // Drawing a screenful of new rows and laying them out are then two tasks.
    useFlushSync: false,
    scrollMargin: rowHeight,
    rangeExtractor: useCallback(
      (range: Range) => [...new Set([...defaultRangeExtractor(range), cursor])].sort((a, b) => a - b),
      [cursor],
    ),
  });
  const items = list.getVirtualItems();
  const hasRows = items.length > 0;

  const cursorRow = (): HTMLElement | null | undefined =>
    table.current?.querySelector('[role="row"][tabindex="0"]');
  // On the way back from another tab, the cursor is where it was. Otherwise it has just gone to the top.
  useLayoutEffect(() => void cursorRow()?.scrollIntoView({ block: 'nearest' }), [arrangement, hasRows]);
  const wantsFocus = useOverview(({ focus }) => focus === 'table');
  const hadFocus = useRef(false);
  useLayoutEffect(() => {
    // A delete or an undo can take away the row that has the focus.
    const isLost = hadFocus.current && document.activeElement === document.body;
    const row = (wantsFocus || isLost) && cursorRow();
    if (row) {
      row.focus({ preventScroll: true });
      row.scrollIntoView({ block: 'nearest' });
    }
    if (wantsFocus && (row || lines.length === 0)) useOverview.setState({ focus: undefined });
  });

  function openMenu(line: Line, at: MenuPoint): void {
    // The menu is about the selection if the line is part of it, and otherwise about the line alone.
    const keys = rowsIn(line).map(({ key }) => key);
    const isInside = keys.every((key) => selected.has(key));
    const alone = new Set(line.group || selected.size > 0 ? keys : []);
    useOverview.setState({ cursor: line.id, anchor: line.id, selected: isInside ? selected : alone });
    setMenu({ line, at });
  }

  function rowFor(line: Line, index: number, top: number): ReactNode {
    const count = rowsIn(line).filter(({ key }) => selected.has(key)).length;
    return (
      <div
        key={line.id}
        role="row"
        aria-rowindex={index + 2}
        aria-selected={line.row && count > 0}
        tabIndex={index === cursor ? 0 : -1}
        className={line.row ? classes.row : classes.group}
        style={{ top }}
        data-menu={menu?.line.id === line.id || undefined}
        onClick={(event: MouseEvent) => clickLine(event, lines, cursor, index)}
        onDoubleClick={({ target }) =>
          line.row && !(target as Element).closest('[data-check]') && activate(line)
        }
        onContextMenu={(event) => {
          event.preventDefault();
          openMenu(line, { x: event.clientX, y: event.clientY });
        }}
      >
        {line.row ? (
          <PolicyCells row={line.row} depth={line.depth} isSelected={count > 0} facts={facts} turns={turns} />
        ) : (
          <GroupCells group={line.group} isOpen={line.isOpen} count={count} span={turns ? 8 : 7} />
        )}
      </div>
    );
  }

  return (
    <>
      <div
        ref={table}
        role="table"
        aria-label="Policies"
        aria-rowcount={lines.length + 1}
        tabIndex={-1}
        className={classes.table}
        data-empty={lines.length === 0 || undefined}
        data-on-success={turns && ''}
        onFocus={() => (hadFocus.current = true)}
        onBlur={({ target: left }) => queueMicrotask(() => (hadFocus.current = !left.isConnected))}
        onKeyDown={(event) => {
          const line = lines[cursor];
          const isOnHeader = (event.target as Element).closest('[role="columnheader"]');
          if (!line || (isOnHeader && (event.key === 'Enter' || event.key === ' '))) return;
          const page = Math.max(1, Math.floor(event.currentTarget.clientHeight / rowHeight) - 2);
          if (isMenuKey(event)) openMenu(line, pointBelow(cursorRow()?.children[1]));
          else if (!pressKey(event, lines, cursor, page)) return;
          event.preventDefault();
        }}
      >
        <TableHeader shown={shown} sort={sort} hasOnSuccess={turns !== undefined} />
        <div role="rowgroup" className={classes.body} style={{ height: list.getTotalSize() }}>
          {items.map(({ index, start }) => lines[index] && rowFor(lines[index], index, start - rowHeight))}
        </div>
      </div>
      {menu && (
        <RowMenu
          {...menu}
          overlaps={facts.overlaps}
          onClose={() => {
            setMenu(undefined);
            cursorRow()?.focus({ preventScroll: true });
          }}
        />
      )}
    </>
  );
}
