import { ArrowDown, ArrowUp } from 'lucide-react';
import { Fragment, memo, type ReactNode } from 'react';
import { CheckBox } from './cell-parts';
import { columnTitles, nextSort, type Column, type Sort } from './columns';
import classes from './table.module.css';
import { setSelected, useOverview } from './store';

interface Props {
  shown: readonly string[];
  sort?: Sort;
  hasOnSuccess: boolean;
}

export const TableHeader = memo(function TableHeader({ shown, sort, hasOnSuccess }: Props): ReactNode {
  const selected = useOverview((state) => state.selected);
  const count = shown.filter((key) => selected.has(key)).length;
  function toggleAll(): void {
    setSelected(shown, count < shown.length);
    useOverview.setState({ focus: 'table' });
  }
  return (
    <div role="rowgroup" className={classes.header}>
      <div role="row" aria-rowindex={1} className={classes.row}>
        <div role="columnheader" className={classes.check} onClick={toggleAll}>
          <CheckBox label="Select all" count={count} of={shown.length} />
        </div>
        {(Object.keys(columnTitles) as Column[]).map((column) => {
          const order = sort?.column !== column ? 'none' : sort.descending ? 'descending' : 'ascending';
          return (
            <Fragment key={column}>
              {column === 'onFailure' && hasOnSuccess && <div role="columnheader">On success</div>}
              <div role="columnheader" aria-sort={order}>
                <button type="button" onClick={() => useOverview.setState({ sort: nextSort(sort, column) })}>
                  {columnTitles[column]}
                  {order === 'ascending' ? <ArrowUp /> : order === 'descending' && <ArrowDown />}
                </button>
              </div>
            </Fragment>
          );
        })}
      </div>
    </div>
  );
});
