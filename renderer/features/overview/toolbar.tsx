import { CloseButton, NativeSelect, TextInput } from '@mantine/core';
import { ListFilter, Radio } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Grouping } from './groups';
import { subsets, type Subset } from './narrow';
import classes from './overview.module.css';
import { useOverview } from './store';

interface FieldProps {
  name: 'query' | 'topic';
  label: string;
  placeholder: string;
  icon: ReactNode;
  isInvalid?: boolean;
}

function SearchField({ name, label, placeholder, icon, isInvalid }: FieldProps): ReactNode {
  const value = useOverview((state) => state[name]);
  const wantsFocus = useOverview(({ focus }) => focus === name);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (!wantsFocus) return;
    input.current?.focus();
    input.current?.select();
    useOverview.setState({ focus: undefined });
  }, [wantsFocus]);
  // A topic's policies come in the order in which they run, until a column is chosen again.
  const set = (text: string): void =>
    useOverview.setState(name === 'query' ? { query: text } : { topic: text, sort: undefined });
  return (
    <TextInput
      ref={input}
      flex={1}
      aria-label={label}
      placeholder={placeholder}
      spellCheck={false}
      leftSection={icon}
      rightSection={
        value && <CloseButton size="sm" tabIndex={-1} aria-label="Clear" onClick={() => set('')} />
      }
      value={value}
      error={isInvalid}
      onChange={(event) => set(event.currentTarget.value)}
      onKeyDown={(event) => {
        if (event.key === 'Escape') set('');
        if (event.nativeEvent.isComposing || (event.key !== 'ArrowDown' && event.key !== 'Enter')) return;
        event.preventDefault();
        useOverview.setState({ focus: 'table' });
      }}
    />
  );
}

const subsetChoices = Object.entries(subsets).map(([value, { title }]) => ({ value, label: title }));
const levels = [1, 2, 3, 4, 5, 6];
const groupingChoices = [
  { value: 'none', label: 'No groups' },
  { value: 'tree', label: 'Topic tree' },
  ...levels.map((level) => ({ value: String(level), label: `Topic level ${level}` })),
];

export function Toolbar({ isTopicInvalid }: { isTopicInvalid: boolean }): ReactNode {
  const subset = useOverview((state) => state.subset);
  const grouping = useOverview((state) => state.grouping);
  return (
    <div className={classes.toolbar}>
      <SearchField name="query" label="Filter policies" placeholder="Filter policies" icon={<ListFilter />} />
      <SearchField
        name="topic"
        label="Topic"
        placeholder="Which apply to a topic?"
        icon={<Radio />}
        isInvalid={isTopicInvalid}
      />
      <NativeSelect
        aria-label="Show"
        data={subsetChoices}
        value={subset}
        onChange={(event) => useOverview.setState({ subset: event.currentTarget.value as Subset })}
      />
      <NativeSelect
        aria-label="Group by"
        data={groupingChoices}
        value={String(grouping)}
        onChange={({ currentTarget: { value } }) =>
          useOverview.setState({ grouping: Number(value) || (value as Grouping) })
        }
      />
    </div>
  );
}
