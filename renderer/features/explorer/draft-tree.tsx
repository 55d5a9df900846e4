import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight, Ellipsis, Plus } from 'lucide-react';
import { memo, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Draft } from '../../../shared/workspace/draft';
import type { DraftKind } from '../../../shared/workspace/files';
import { contributed } from '../../frame/feature';
import { activeDraftKey, openDraft, useLayout } from '../../frame/layout';
import { actionsFor } from '../../frame/menu-items';
import { isMenuKey, pointBelow } from '../../ui/context-menu';
import { DraftIcon } from '../../ui/draft-icon';
import { attempt } from '../../ui/notify';
import { useWorkspace } from '../../workspace/store';
import classes from './explorer.module.css';
import { RowMenu, type MenuRequest } from './row-menu';
import { groupTitles, rowsOf, type Row } from './rows';

const rowHeight = 26;
const idOfRow = (index: number): string => `explorer-row-${index}`;

// The tree is drawn again at each keystroke in any draft, so what its rows hold is not.
const [moreIcon, addIcon] = [<Ellipsis />, <Plus />];

const DraftLabel = memo(function DraftLabel({ draft }: { draft: Draft }): ReactNode {
  return (
    <>
      <DraftIcon draft={draft} />
      <span className={`truncate ${classes.name}`}>{draft.id}</span>
      {contributed((feature) => feature.DraftBadge).map((EditorMarker, index) => (
        <EditorMarker key={index} draft={draft} />
      ))}
    </>
  );
});

function RowContent({ row }: { row: Row }): ReactNode {
  if (row.draft) return <DraftLabel draft={row.draft} />;
  return (
    <>
      {row.open ? <ChevronDown /> : <ChevronRight />}
      <span className={`eyebrow ${classes.name}`}>
        {groupTitles[row.kind]} <span style={{ fontWeight: 400 }}>{row.count.toLocaleString('en-US')}</span>
      </span>
    </>
  );
}

/** Only the rows in view are drawn, so the tree itself keeps the focus and names its current row. */
export function DraftTree({ filter }: { filter: string }): ReactNode {
  const workspace = useWorkspace((state) => state.workspace);
  const activeKey = useLayout(activeDraftKey);
  const [closed, setClosed] = useState<DraftKind[]>([]);
  const [cursorKey, setCursorKey] = useState<string>();
  const [menu, setMenu] = useState<MenuRequest>();
  const rows = useMemo(() => rowsOf(workspace, filter, closed), [workspace, filter, closed]);
  const cursor =
    [cursorKey, activeKey]
      .map((wanted) => rows.findIndex(({ key }) => key === wanted))
      .find((at) => at >= 0) ?? 0;
  const tree = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- The React compiler is not in use.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => tree.current,
    estimateSize: () => rowHeight,
    overscan: 10,
  });
  const items = list.getVirtualItems();

  function activate(row: Row): void {
    setCursorKey(row.key);
    if (row.draft) openDraft(row.key);
    else setClosed(row.open ? [...closed, row.kind] : closed.filter((kind) => kind !== row.kind));
  }

  const openMenuAt = (row: Row, element: Element | null): void => setMenu({ row, ...pointBelow(element) });

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[cursor];
    if (!row || event.target !== tree.current) return;
    const { key } = event;
    const moves: Record<string, number> = {
      ArrowDown: cursor + 1,
      ArrowUp: cursor - 1,
      PageDown: cursor + 15,
      PageUp: cursor - 15,
      Home: 0,
      End: rows.length - 1,
      ...(row.draft && { ArrowLeft: rows.findIndex(({ kind }) => kind === row.kind) }),
    };
    const { draft } = row;
    const action = draft && actionsFor(draft).find((candidate) => candidate.key === key);
    if (moves[key] !== undefined) {
      const to = Math.min(rows.length - 1, Math.max(0, moves[key]));
      setCursorKey(rows[to]?.key);
      list.scrollToIndex(to);
    } else if (key === 'Enter' || key === ' ' || (!draft && key === (row.open ? 'ArrowLeft' : 'ArrowRight')))
      activate(row);
    else if (key === '+' || isMenuKey(event)) openMenuAt(row, document.getElementById(idOfRow(cursor)));
    else if (action) {
      // The row is about to go, and the cursor must not fall back to the top.
      if (key === 'Delete') setCursorKey(rows[cursor - 1]?.key);
      attempt(() => action.run(draft));
    } else return;
    event.preventDefault();
  }

  return (
    <>
      <div
        ref={tree}
        role="tree"
        aria-label="Drafts"
        aria-activedescendant={items.some(({ index }) => index === cursor) ? idOfRow(cursor) : undefined}
        tabIndex={0}
        data-region="explorer"
        className={classes.tree}
        onKeyDown={onKeyDown}
      >
        <div style={{ position: 'relative', height: list.getTotalSize() }}>
          {items.map(({ index, start }) => {
            const row = rows[index];
            if (!row) return null;
            return (
              <div
                key={row.key}
                id={idOfRow(index)}
                role="treeitem"
                aria-level={row.draft ? 2 : 1}
                aria-expanded={row.draft ? undefined : row.open}
                aria-selected={row.key === activeKey}
                data-group={row.draft && groupTitles[row.kind]}
                data-cursor={index === cursor || undefined}
                title={row.draft?.id}
                className={classes.row}
                style={{ top: start }}
                onClick={() => activate(row)}
                onContextMenu={(event) => {
                  event.preventDefault();
                  setMenu({ row, x: event.clientX, y: event.clientY });
                }}
              >
                <RowContent row={row} />
                <button
                  type="button"
                  tabIndex={-1}
                  className={classes.more}
                  aria-label={row.draft ? 'Actions' : `Add to ${groupTitles[row.kind]}`}
                  onClick={(event) => {
                    event.stopPropagation();
                    openMenuAt(row, event.currentTarget);
                  }}
                >
                  {row.draft ? moreIcon : addIcon}
                </button>
              </div>
            );
          })}
        </div>
      </div>
      {menu && (
        <RowMenu
          request={menu}
          onClose={() => {
            setMenu(undefined);
            tree.current?.focus();
          }}
        />
      )}
    </>
  );
}
