import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { addressesOf, sandboxName, takesDrafts } from '../../../shared/broker/connection';
import { supports, titleOf } from '../../../shared/dialects';
import { runCommand } from '../../frame/commands';
import { api } from '../../host/link';
import { Empty } from '../../ui/empty';
import { attempt } from '../../ui/notify';
import { editConnection } from './connection-dialog';
import { History } from './history';
import { LinkDot, OfflineBanner, UnverifiedTag } from './link-state';
import { removeConnection } from './remove';
import { useBrokers } from './store';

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
  const isForDrafts = takesDrafts(connection);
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
            <UnverifiedTag connection={connection} />
          </Group>
          <Text size="xs" c="dimmed">
            {product}
            {addressesOf(connection).join(' · ')}
          </Text>
        </div>
        <Group gap={6}>
          {isSaved && <Action run={() => editConnection(connection)}>Edit…</Action>}
          {isSaved && <Action run={() => editConnection(connection, true)}>Test…</Action>}
          {isSaved && <Action run={() => removeConnection(connection)}>Remove</Action>}
          {state === 'online' ? (
            <>
              {isSaved && supports(info, 'trial') && (
                <Action run={() => runCommand('broker.trial')}>Start trial…</Action>
              )}
              <Action run={() => api.brokers.disconnect()}>Disconnect</Action>
              {isForDrafts && <Action run={() => runCommand('publish.compare')}>Compare</Action>}
              {isForDrafts && <Action run={() => runCommand('publish.pull')}>Pull…</Action>}
              {isForDrafts && <Button onClick={() => runCommand('publish.review')}>Review changes</Button>}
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
      {isForDrafts ? (
        <History name={name} canRollBack={state === 'online'} />
      ) : (
        <Empty
          title="This connection is for traffic and the MQTT tools"
          actions={
            state === 'online' && <Button onClick={() => runCommand('traffic.page')}>Show the traffic</Button>
          }
        >
          To publish drafts too, edit it and add a REST address.
        </Empty>
      )}
    </Stack>
  );
}
