import { useEffect, useId, type KeyboardEvent, type ReactNode } from 'react';
import classes from './choice-list.module.css';

interface Props<Item> {
  label: string;
  items: readonly Item[];
  keyOf: (item: Item) => string;
  chosen: string | undefined;
  onChoose: (key: string) => void;
  children: (item: Item) => ReactNode;
}

/** A short list beside the details of its chosen row. It is one tab stop, and the arrow keys choose. */
export function ChoiceList<Item>({
  label,
  items,
  keyOf,
  chosen,
  onChoose,
  children,
}: Props<Item>): ReactNode {
  const id = useId();
  const at = items.findIndex((item) => keyOf(item) === chosen);
  useEffect(() => {
    document.getElementById(`${id}-chosen`)?.scrollIntoView({ block: 'nearest' });
  }, [id, chosen]);

  function move(event: KeyboardEvent): void {
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: items.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const item = items[to];
    if (item !== undefined) onChoose(keyOf(item));
  }

  return (
    <div
      role="listbox"
      aria-label={label}
      aria-activedescendant={at < 0 ? undefined : `${id}-chosen`}
      tabIndex={0}
      className={classes.list}
      onKeyDown={move}
    >
      {items.map((item, index) => (
        <div
          key={keyOf(item)}
          id={index === at ? `${id}-chosen` : undefined}
          role="option"
          aria-selected={index === at}
          className={classes.row}
          onClick={() => onChoose(keyOf(item))}
        >
          {children(item)}
        </div>
      ))}
    </div>
  );
}
