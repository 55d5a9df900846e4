import type { ReactNode } from 'react';
import type { PolicyRow } from './rows';
import { useOverview } from './store';
import classes from './table.module.css';

/** What the table's cells are made of. */

export const indent = (depth: number): object => ({ paddingLeft: Math.min(depth, 8) * 14 });

/** Its cell takes the click, which is easier to hit. */
export function CheckBox({ label, count, of }: { label: string; count: number; of: number }): ReactNode {
  return (
    <input
      type="checkbox"
      tabIndex={-1}
      aria-label={label}
      checked={count > 0 && count === of}
      readOnly
      ref={(input) => void (input && (input.indeterminate = count > 0 && count < of))}
    />
  );
}

interface LinkProps {
  row: PolicyRow;
  title?: string;
  run: () => void;
  children: ReactNode;
}

/** For the mouse. With Shift or Ctrl the click is the row's, which selects. */
export const Link = ({ row, title, run, children }: LinkProps): ReactNode => (
  <button
    type="button"
    tabIndex={-1}
    title={title}
    className={classes.link}
    onClick={(event) => {
      if (event.shiftKey || event.ctrlKey || event.metaKey) return;
      event.stopPropagation();
      useOverview.setState({ cursor: row.key, anchor: row.key });
      run();
    }}
  >
    {children}
  </button>
);
