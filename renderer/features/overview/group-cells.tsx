import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { policies } from './bulk-words';
import { CheckBox, indent } from './cell-parts';
import type { Group } from './groups';
import classes from './table.module.css';

interface GroupProps {
  group: Group;
  isOpen: boolean;
  /** How many of its policies are selected. */
  count: number;
  span: number;
}

export function GroupCells({
  group: { label, isTopic, depth, rows },
  isOpen,
  count,
  span,
}: GroupProps): ReactNode {
  const name = label || 'empty level';
  return (
    <>
      <div role="cell" data-check className={classes.check}>
        <CheckBox label={`Select all in ${name}`} count={count} of={rows.length} />
      </div>
      <div role="rowheader" aria-colspan={span} style={indent(depth)}>
        <button type="button" tabIndex={-1} aria-expanded={isOpen} className={classes.heading}>
          {isOpen ? <ChevronDown /> : <ChevronRight />}
          <b className={isTopic && label ? 'mono truncate' : 'truncate'}>{name}</b>
        </button>{' '}
        <span className="dimmed">{policies(rows.length)}</span>
      </div>
    </>
  );
}
