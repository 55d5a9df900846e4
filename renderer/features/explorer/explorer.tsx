import { ActionIcon, Group, TextInput } from '@mantine/core';
import { ListFilter, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { runCommand } from '../../frame/commands';
import { Contributions } from '../../frame/feature';
import { DraftTree } from './draft-tree';
import classes from './explorer.module.css';

export function Explorer(): ReactNode {
  const [filter, setFilter] = useState('');
  return (
    <nav aria-label="Explorer" className={classes.explorer}>
      <Group m={6} gap={2} wrap="nowrap">
        <TextInput
          flex={1}
          aria-label="Filter drafts"
          placeholder="Filter drafts"
          leftSection={<ListFilter />}
          value={filter}
          onChange={(event) => setFilter(event.currentTarget.value)}
          onKeyDown={({ key }) => key === 'Escape' && setFilter('')}
        />
        <ActionIcon
          aria-label="Overview"
          title="Overview of policies"
          onClick={() => runCommand('overview.open')}
        >
          <Table2 />
        </ActionIcon>
      </Group>
      <DraftTree filter={filter} />
      <Contributions slot="ExplorerSection" />
    </nav>
  );
}
