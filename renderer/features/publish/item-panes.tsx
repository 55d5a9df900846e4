import { TextInput } from '@mantine/core';
import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Empty } from '../../ui/empty';
import { IconButton, SmallButton } from '../../ui/small-button';
import { Split } from '../../ui/split';
import { planAgain } from './store';

/** What the broker's list and the pull preview both put around their table. */

export const FilterAndRefresh = ({
  text,
  onChange,
}: {
  text: string;
  onChange: (text: string) => void;
}): ReactNode => (
  <>
    <TextInput
      type="search"
      aria-label="Filter the items"
      placeholder="Filter"
      w={170}
      value={text}
      onChange={({ currentTarget }) => onChange(currentTarget.value)}
    />
    <IconButton label="Refresh" run={planAgain}>
      <RefreshCw />
    </IconButton>
  </>
);

export const BesideTable = ({ table, children }: { table: ReactNode; children: ReactNode }): ReactNode => (
  <Split label="Resize the list of items" side="left" size={420} min={280} maxIfCramped={330} pane={table}>
    {children}
  </Split>
);

export const NoMatch = ({ onClear }: { onClear: () => void }): ReactNode => (
  <Empty
    title="No item matches the filter"
    actions={<SmallButton run={onClear}>Clear the filter</SmallButton>}
  />
);
