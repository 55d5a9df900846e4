import { TextInput } from '@mantine/core';
import { ListFilter } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Contributions } from '../frame/feature';
import { DraftTree } from './draft-tree';
import classes from './explorer.module.css';

export function Explorer(): ReactNode {
  const [filter, setFilter] = useState('');
  return (
    <nav aria-label="Explorer" className={classes.explorer}>
      <TextInput
        m={6}
        aria-label="Filter drafts"
        placeholder="Filter drafts"
        leftSection={<ListFilter />}
        value={filter}
        onChange={(event) => setFilter(event.currentTarget.value)}
        onKeyDown={({ key }) => key === 'Escape' && setFilter('')}
      />
      <DraftTree filter={filter} />
      <Contributions slot="ExplorerSection" />
    </nav>
  );
}
