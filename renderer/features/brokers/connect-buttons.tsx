import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Connection } from '../../../shared/broker/connection';
import { runCommand } from '../../frame/commands';
import { api } from '../../host/link';
import { attempt } from '../../ui/notify';
import { UnverifiedTag } from './link-state';
import { useBrokers } from './store';

const maxOffered = 4;

/** For a view that needs a broker: the first few connections that would do, and the way to add one. */
export function ConnectButtons({ filter }: { filter: (connection: Connection) => boolean }): ReactNode {
  const connections = useBrokers((state) => state.connections);
  return (
    <>
      {connections
        .filter(filter)
        .slice(0, maxOffered)
        .map((connection) => (
          <Button
            key={connection.name}
            variant="default"
            onClick={() => attempt(() => api.brokers.connect({ name: connection.name }))}
          >
            Connect to {connection.name}&nbsp;
            <UnverifiedTag connection={connection} />
          </Button>
        ))}
      <Button variant="default" onClick={() => runCommand('broker.add')}>
        Add a broker…
      </Button>
    </>
  );
}
