import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight, CircleAlert } from 'lucide-react';
import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode, type RefObject } from 'react';
import type { Field } from '../../../../shared/schema/fields/field';
import type { Row } from '../../../../shared/schema/fields/rows';
import { moveField, takesFields } from '../../../../shared/schema/fields/structure';
import { summaryOf } from '../../../../shared/schema/fields/summary';
import { useReveal } from '../../../frame/layout';
import { isInDialog } from '../../../ui/focus';
import type { Editing } from './editing';
import classes from './fields.module.css';
import { changeView, useFieldsView } from './store';

const rowHeight = 24;

interface Props {
  editing: Editing;
  /** Those that the filter leaves. */
  rows: readonly Row[];
  tree: RefObject<HTMLDivElement | null>;
  select: (field: Field) => void;
  onEnter: () => void;
}

export function FieldTree({ editing, rows, tree, select, onEnter }: Props): ReactNode {
  const { draftKey, document, field: selected, apply } = editing;
  const { unapplied } = useFieldsView(draftKey);
  const prefix = useId();
  const dragged = useRef<Field>(undefined);
  const at = rows.findIndex(({ field }) => field === selected);
  // eslint-disable-next-line react-hooks/incompatible-library -- The React compiler is not in use.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => tree.current,
    estimateSize: () => rowHeight,
    overscan: 12,
  });
  useEffect(() => {
    if (at !== -1) list.scrollToIndex(at);
  }, [at, list]);
  const reveal = useReveal(draftKey);
  useEffect(() => {
    if (reveal && !isInDialog(window.document.activeElement)) tree.current?.focus();
  }, [reveal, tree]);
  const open = ({ id }: Field, isOpen: boolean): void =>
    changeView(draftKey, ({ opened }) => ({ opened: new Map(opened).set(id, isOpen) }));

  function onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const isOpen = rows[at]?.isOpen;
    const go = (index: number) => (): void =>
      select(rows[Math.max(0, Math.min(index, rows.length - 1))]?.field ?? selected);
    const moves: Record<string, (() => void) | undefined> = {
      ArrowDown: go(at + 1),
      ArrowUp: go(at - 1),
      PageDown: go(at + 10),
      PageUp: go(at - 10),
      Home: go(0),
      End: go(Infinity),
      ArrowRight: isOpen === false ? () => open(selected, true) : go(isOpen ? at + 1 : at),
      ArrowLeft: () =>
        isOpen && selected.parent ? open(selected, false) : select(selected.parent ?? selected),
      Enter: onEnter,
    };
    if (!moves[event.key]) return;
    event.preventDefault();
    moves[event.key]?.();
  }

  const items = list.getVirtualItems();
  return (
    <div
      ref={tree}
      className={classes.tree}
      role="tree"
      aria-label="Fields"
      aria-activedescendant={items.some(({ index }) => index === at) ? `${prefix}${at}` : undefined}
      tabIndex={0}
      data-field-tree
      onKeyDown={onKeyDown}
    >
      <div role="none" style={{ position: 'relative', height: list.getTotalSize() }}>
        {items.map(({ index, start }) => {
          const { field, isOpen } = rows[index] as Row;
          const Chevron = isOpen ? ChevronDown : ChevronRight;
          const summary = summaryOf(document, field);
          const isRequired = field.requiredAt.length > 0;
          const isNamed = field.kind === 'property' || field.kind === 'undeclared';
          return (
            <div
              key={index}
              id={`${prefix}${index}`}
              className={classes.row}
              style={{ top: start, height: rowHeight, paddingLeft: 2 + Math.min(field.depth, 12) * 12 }}
              role="treeitem"
              aria-label={`${field.name}: ${summary}${isRequired ? ', required' : ''}`}
              title={`${field.name}: ${summary}${isRequired ? ', required' : ''}`}
              aria-level={field.depth + 1}
              aria-selected={field === selected}
              aria-expanded={isOpen}
              draggable={field.kind === 'property'}
              onClick={() => select(field)}
              onDoubleClick={onEnter}
              onDragStart={() => (dragged.current = field)}
              onDragEnd={() => (dragged.current = undefined)}
              onDragOver={(event) => {
                const moving = dragged.current;
                if (moving && moving !== field && moving.parent !== field && takesFields(document, field))
                  event.preventDefault();
              }}
              onDrop={() =>
                [dragged.current].forEach(
                  (moving) => moving && apply('move a field', () => moveField(document, moving, field)),
                )
              }
            >
              <Chevron
                className="dimmed"
                style={{ visibility: isOpen === undefined || !field.parent ? 'hidden' : undefined }}
                onClick={() => open(field, !isOpen)}
                onDoubleClick={(event) => event.stopPropagation()}
              />
              <span className={`truncate ${isNamed ? 'mono' : classes.unnamed} ${classes.name}`}>
                {field.name}
              </span>
              {isRequired && <span className={classes.required}>*</span>}
              <span className={`dimmed truncate ${classes.summary}`}>{summary}</span>
              {field !== selected && unapplied.has(field.id) && (
                <CircleAlert color="var(--bad)" role="img" aria-label="Something typed here is not applied" />
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}
