import { Anchor, CloseButton } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { runCommand } from '../../frame/commands';
import { SmallButton } from '../../ui/small-button';
import { Tag } from '../../ui/tag';
import { policies } from './bulk-words';
import classes from './overview.module.css';
import { clearSelection, unfiltered, useOverview } from './store';
import { selectedAmong, type Targets } from './targets';
import { UnusedSchemas } from './unused-schemas';

const actions = { publish: 'Publish…', drop: 'Drop invalid', log: 'Only log', delete: 'Delete' };
const number = (count: number): string => count.toLocaleString('en-US');

function SelectionBar({ keys, hidden }: Targets): ReactNode {
  const isBusy = useOverview((state) => state.isBusy);
  function run(action: () => void): void {
    action();
    // The button may be about to go.
    useOverview.setState({ focus: 'table' });
  }
  return (
    <div role="group" aria-label="Selected policies" className={classes.selection}>
      <CloseButton
        size="sm"
        aria-label="Clear the selection"
        title="Clear the selection (Escape)"
        onClick={() => run(clearSelection)}
      />
      <b role="status">{isBusy ? 'Working…' : `${number(keys.length)} selected`}</b>
      {Object.entries(actions).map(([id, title]) => (
        <SmallButton
          key={id}
          disabled={isBusy || keys.length === 0}
          run={() => run(() => runCommand(`overview.${id}`))}
        >
          {title}
        </SmallButton>
      ))}
      {hidden > 0 && (
        <>
          <span className="truncate" title="Actions leave them out">
            {number(hidden)} more hidden by the filter
          </span>
          <Anchor component="button" fz="inherit" onClick={() => run(() => useOverview.setState(unfiltered))}>
            Show
          </Anchor>
        </>
      )}
    </div>
  );
}

interface Props {
  shown: readonly string[];
  total: number;
  overlapping: number;
}

/** Below the table, so that no row moves under the pointer when the first one is selected. */
export function Footer({ shown, total, overlapping }: Props): ReactNode {
  const selected = useOverview((state) => state.selected);
  const targets = useMemo(() => selectedAmong(shown, selected), [shown, selected]);
  if (targets.keys.length + targets.hidden > 0) return <SelectionBar {...targets} />;
  return (
    <div className={classes.footer}>
      <span role="status">
        {shown.length < total && `${number(shown.length)} of `}
        {policies(total)}
      </span>
      {overlapping > 0 && (
        <button type="button" className={classes.plain} onClick={() => runCommand('overview.overlapping')}>
          <Tag tone="special">{number(overlapping)} overlapping</Tag>
        </button>
      )}
      <UnusedSchemas />
    </div>
  );
}
