import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { sandboxName, type Connection } from '../../../shared/broker/connection';
import { countOf } from '../../../shared/text/wording';
import { runCommand } from '../../frame/commands';
import { Tag } from '../../ui/tag';
import { UnverifiedTag } from '../brokers';
import { useDevices } from './devices';
import { useTraffic, useTrafficView } from './store';
import classes from './traffic.module.css';

const number = (count: number): string => count.toLocaleString('en-US');

function Devices(): ReactNode {
  const { isDescribed, running } = useDevices();
  if (!isDescribed && running === 0) return null;
  return (
    <Anchor
      component="button"
      fz="inherit"
      onClick={() => runCommand(running > 0 ? 'devices.stop' : 'devices.start')}
    >
      {running > 0 ? `Stop ${countOf(running, 'simulated device')}` : 'Start the simulated devices'}
    </Anchor>
  );
}

export function Footer({ connection }: { connection: Connection }): ReactNode {
  const { watching, received, perSecond, skipped, recording } = useTraffic();
  const pausedAt = useTrafficView((view) => (view.tab === 'messages' ? view.pausedAt : undefined));
  const behind = received - skipped - (pausedAt ?? 0);
  return (
    <div className={classes.footer} role="group" aria-label="Traffic totals">
      <span className="truncate">
        {watching ? `Subscribed to ${watching.filters.join(', ')} on` : 'Not subscribed to'} {connection.name}
      </span>
      <UnverifiedTag connection={connection} />
      {received > 0 && <span>{countOf(received, 'message')}</span>}
      {watching && <span>{number(perSecond)} a second</span>}
      {skipped > 0 && (
        <Tag
          tone="warn"
          title="They were over 4 MB, or came faster than the list could take them. A recording has its own count."
        >
          {number(skipped)} skipped
        </Tag>
      )}
      {pausedAt !== undefined && <Tag tone="accent">Paused{behind > 0 && `, ${number(behind)} newer`}</Tag>}
      {recording && (
        <Tag tone="bad" title={recording.path}>
          {number(recording.written)} recorded
          {recording.skipped > 0 && `, ${number(recording.skipped)} skipped`}
        </Tag>
      )}
      <span style={{ flex: 1 }} />
      {connection.name === sandboxName && <Devices />}
    </div>
  );
}
