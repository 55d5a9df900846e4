import { ActionIcon, Group, UnstyledButton } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { sandboxName } from '../../../shared/broker/connection';
import { runCommand } from '../../frame/commands';
import { openPage, showPanel } from '../../frame/layout';
import classes from './brokers.module.css';
import { LinkDot, linkWords, UnverifiedTag } from './link-state';
import { useBrokers } from './store';

export function BrokersSection(): ReactNode {
  const { connections, chosen, link } = useBrokers();
  const saved = connections.map(({ name }) => name);
  return (
    <section aria-label="Brokers" className={classes.section}>
      <Group justify="space-between" h={26} pl={19} pr={4}>
        <h2 className="eyebrow">Brokers</h2>
        <ActionIcon aria-label="Add a broker" title="Add a broker" onClick={() => runCommand('broker.add')}>
          <Plus />
        </ActionIcon>
      </Group>
      {[...new Set([sandboxName, ...saved])].map((name) => (
        <UnstyledButton
          key={name}
          className={classes.row}
          aria-current={name === chosen}
          onClick={() => (saved.includes(name) ? openPage('broker', name) : showPanel('sandbox'))}
        >
          <LinkDot link={name === chosen ? link : 'offline'} />
          <span className="truncate" style={{ flex: 1, fontWeight: name === chosen ? 600 : undefined }}>
            {name}
          </span>
          <UnverifiedTag connection={connections.find((each) => each.name === name)} />
          <span className="dimmed" style={{ fontSize: 11 }}>
            {name === chosen ? linkWords[link] : !saved.includes(name) && 'stopped'}
          </span>
        </UnstyledButton>
      ))}
    </section>
  );
}
