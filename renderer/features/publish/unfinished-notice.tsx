import { Button, CloseButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { addressOf } from '../../../shared/broker/connection';
import { sameAddress } from '../../../shared/publish/address';
import type { Recovery } from '../../../shared/publish/run';
import { openPage } from '../../frame/layout';
import { api } from '../../host/link';
import { Banner } from '../../ui/banner';
import { attempt } from '../../ui/notify';
import { addConnection, chosenConnection, useBrokers } from '../brokers';
import { track, usePublish } from './store';

function QuitNotice(): ReactNode {
  const notice = usePublish(({ quitNotice }) => quitNotice);
  if (!notice) return null;
  const dismiss = (
    <CloseButton
      size="sm"
      aria-label="Dismiss"
      onClick={() => attempt(() => api.publish.dismissQuitNotice())}
    />
  );
  return (
    <Banner tone="warn" actions={dismiss}>
      {notice}
    </Banner>
  );
}

/** Offers to finish or undo a run that was cut short. */
export function UnfinishedNotice(): ReactNode {
  const run = usePublish(({ unfinished, progress }) => (progress ? undefined : unfinished[0]));
  const brokers = useBrokers();
  if (!run) return <QuitNotice />;
  const { address } = run;
  const connection = [chosenConnection(brokers), ...brokers.connections].find(
    (each) => each && sameAddress(addressOf(each), address),
  );
  const isReady = brokers.link === 'online' && connection?.name === brokers.chosen;

  const button = (label: string, work: () => unknown): ReactNode => (
    <Button size="compact-xs" variant="default" flex="none" onClick={() => attempt(work)}>
      {label}
    </Button>
  );
  function recover(how: Recovery): Promise<void> {
    openPage('publish');
    return track(() => api.publish.recover({ how, address }));
  }
  function connect(): Promise<void> {
    if (!connection) return addConnection(address);
    openPage('broker', connection.name);
    return api.brokers.connect({ name: connection.name });
  }
  const actions = (
    <>
      {isReady && button('Finish it', () => recover('finish'))}
      {isReady ? button('Undo it', () => recover('undo')) : button('Connect', connect)}
      {button('Leave it as it is', () => api.publish.recover({ how: 'dismiss', address }))}
    </>
  );
  return (
    <Banner tone="warn" actions={actions}>
      A {run.type} to {connection?.name ?? address} was cut short, so the broker may be partly changed.
    </Banner>
  );
}
