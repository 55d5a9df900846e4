import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { addressOf, sandboxName, type Connection } from '../../shared/broker/connection';
import { titleOf } from '../../shared/broker/product';
import { runCommand } from '../frame/commands';
import { Empty } from '../frame/empty';
import { attempt, notify } from '../frame/notify';
import { api } from '../host/link';
import { History } from '../publish/history';
import { askForConnection } from './connection-dialog';
import { LinkDot, OfflineBanner } from './link-state';
import { useBrokers } from './store';

async function remove(connection: Connection): Promise<void> {
  await api.connections.remove({ name: connection.name });
  notify(`Removed ${connection.name}.`, { label: 'Undo', run: () => api.connections.save({ connection }) });
}

function Action({ run, children }: { run: () => unknown; children: string }): ReactNode {
  return (
    <Button variant="default" onClick={() => attempt(run)}>
      {children}
    </Button>
  );
}

export function BrokerPage({ argument: name }: { argument: string }): ReactNode {
  const { connections, chosen, link, info } = useBrokers();
  const connection = connections.find((each) => each.name === name);
  if (!connection)
    return <Empty title={`There is no broker named ${name}`}>Pick one under Brokers, on the left.</Empty>;
  const state = name === chosen ? link : 'offline';
  const isSaved = name !== sandboxName;
  const product = state === 'online' && info ? `${isSaved ? '' : 'Imitates '}${titleOf(info)} · ` : '';

  return (
    <Stack h="100%" gap={0}>
      <Group px="sm" py={10} gap="xs" justify="space-between">
        <div>
          <Group gap={8}>
            <LinkDot link={state} />
            <Text component="h2" fw={600} size="lg">
              {name}
            </Text>
          </Group>
          <Text size="xs" c="dimmed">
            {product}
            {addressOf(connection)}
          </Text>
        </div>
        <Group gap={6}>
          {isSaved && <Action run={() => askForConnection(connection)}>Edit…</Action>}
          {isSaved && <Action run={() => remove(connection)}>Remove</Action>}
          {state === 'online' ? (
            <>
              {isSaved && (info?.product === 'enterprise' || info?.product === 'legacy') && (
                <Action run={() => runCommand('broker.trial')}>Start trial…</Action>
              )}
              <Action run={() => api.brokers.disconnect()}>Disconnect</Action>
              <Action run={() => runCommand('publish.pull')}>Pull</Action>
              <Button onClick={() => runCommand('publish.review')}>Review changes</Button>
            </>
          ) : (
            <Button
              loading={state === 'connecting'}
              onClick={() => attempt(() => api.brokers.connect({ name }))}
            >
              Connect
            </Button>
          )}
        </Group>
      </Group>
      {name === chosen && <OfflineBanner />}
      <History name={name} canRollBack={state === 'online'} />
    </Stack>
  );
}
