import { Button } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { takesDrafts } from '../../../shared/broker/connection';
import { runCommand } from '../../frame/commands';
import { Empty } from '../../ui/empty';
import { chosenConnection, ConnectButtons, OfflineBanner, useBrokers } from '../brokers';

/** Shows its children while a broker that holds drafts is connected, and otherwise the way there. */
export function WhenConnected({ children }: { children: ReactNode }): ReactNode {
  const link = useBrokers((state) => state.link);
  const connection = useBrokers(chosenConnection);
  if (!connection) {
    const actions = (
      <>
        <Button onClick={() => runCommand('sandbox.use')}>Use the sandbox</Button>
        <ConnectButtons filter={takesDrafts} />
      </>
    );
    return (
      <Empty title="No broker is connected" actions={actions}>
        Connect to HiveMQ or MAPS, or start the built-in sandbox, to see what it holds beside your drafts.
      </Empty>
    );
  }
  const { name } = connection;
  if (!takesDrafts(connection)) {
    const actions = (
      <>
        <Button onClick={() => runCommand('broker.edit')}>Edit the connection…</Button>
        <ConnectButtons filter={takesDrafts} />
      </>
    );
    return (
      <Empty title={`${name} is connected by MQTT only`} actions={actions}>
        MQTT does not tell which policies and schemas a broker holds. Add its REST address, or mark it as MAPS
        over MQTT.
      </Empty>
    );
  }
  if (link === 'connecting') return <Empty title={`Connecting to ${name}…`} />;
  if (link === 'online') return <Fragment key={name}>{children}</Fragment>;
  const offlinePlan = (
    <Button variant="default" onClick={() => runCommand('publish.review')}>
      Review changes
    </Button>
  );
  return (
    <div style={{ display: 'flex', flexDirection: 'column', height: '100%' }}>
      <OfflineBanner />
      <Empty title={`${name} is offline`} actions={offlinePlan}>
        This view comes back when it is connected. Until then, the review compares your drafts with what it
        last held.
      </Empty>
    </div>
  );
}

/** For a view whose answer from the broker is not there yet, or is a failure. */
export function Unanswered({ error, retry }: { error?: Error; retry: () => void }): ReactNode {
  if (!error) return <Empty title="Reading the broker…" />;
  const again = (
    <Button variant="default" onClick={retry}>
      Try again
    </Button>
  );
  return (
    <Empty title="This cannot be shown" actions={again}>
      {error.message}
    </Empty>
  );
}
