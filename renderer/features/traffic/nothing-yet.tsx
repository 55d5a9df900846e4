import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { sandboxName, type Connection } from '../../../shared/broker/connection';
import { runCommand } from '../../frame/commands';
import { Empty } from '../../ui/empty';
import { ConnectButtons, useBrokers } from '../brokers';
import { useDevices } from './devices';
import { useTraffic, useTrafficView } from './store';

const tryDevices = <Button onClick={() => runCommand('devices.start')}>Try it with simulated devices</Button>;

export function NoBroker({ connection }: { connection?: Connection }): ReactNode {
  const hasDevices = useDevices(({ isDescribed }) => isDescribed);
  if (connection) {
    const edit = <Button onClick={() => runCommand('broker.edit')}>Edit the connection…</Button>;
    return (
      <Empty title={`${connection.name} has no MQTT address`} actions={edit}>
        Add one to watch its traffic and to send messages.
      </Empty>
    );
  }
  const actions = (
    <>
      {hasDevices ? tryDevices : <Button onClick={() => runCommand('sandbox.use')}>Use the sandbox</Button>}
      <ConnectButtons filter={({ mqtt }) => mqtt.length > 0} />
    </>
  );
  return (
    <Empty title="Watch a broker's traffic" actions={actions}>
      See live messages decoded with your schemas, and what your drafts would do to them before you publish.
    </Empty>
  );
}

export function NoMessages(): ReactNode {
  const isWatching = useTraffic(({ watching }) => watching !== undefined);
  const isShadow = useTrafficView(({ tab }) => tab === 'shadow');
  const isSandbox = useBrokers(({ chosen }) => chosen === sandboxName);
  const mayStart = useDevices(({ isDescribed, running }) => isDescribed && running === 0);
  const actions = isSandbox && mayStart && tryDevices;
  if (isWatching)
    return (
      <Empty title="Waiting for messages" actions={actions}>
        None has come on these topics yet. The filter # leaves out topics that start with $.
      </Empty>
    );
  return (
    <Empty
      title={isShadow ? 'Subscribe to try the drafts on live traffic' : 'Subscribe to see messages'}
      actions={actions}
    >
      {isShadow
        ? 'Each message goes through what is published and through your drafts, here on this machine. You see what would change.'
        : 'Type a topic filter above, such as vehicles/#. Subscribing changes nothing on the broker.'}
    </Empty>
  );
}
