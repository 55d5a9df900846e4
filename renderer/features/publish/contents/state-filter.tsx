import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { stateWords, type ContentRow, type ContentState } from '../../../../shared/publish/contents';

interface Props {
  rows: readonly ContentRow[];
  state?: ContentState;
  onChange: (state?: ContentState) => void;
}

/** How many rows are in each state. A count is also the filter for it. */
export function StateFilter({ rows, state, onChange }: Props): ReactNode {
  const counts = new Map<ContentState | undefined, number>([[undefined, rows.length]]);
  for (const row of rows) counts.set(row.state, (counts.get(row.state) ?? 0) + 1);
  const offered = [undefined, ...(Object.keys(stateWords) as ContentState[])].filter(
    (each) => counts.has(each) || each === state,
  );
  return (
    <Group
      role="group"
      aria-label="States"
      gap={4}
      px="sm"
      py={5}
      style={{ borderBottom: '1px solid var(--line)' }}
    >
      {offered.map((each) => (
        <Button
          key={each ?? ''}
          size="compact-xs"
          radius="xl"
          variant={each === state ? 'filled' : 'default'}
          fw={500}
          aria-pressed={each === state}
          onClick={() => onChange(each === state ? undefined : each)}
        >
          {each ? stateWords[each] : 'All'} {(counts.get(each) ?? 0).toLocaleString('en-US')}
        </Button>
      ))}
    </Group>
  );
}
