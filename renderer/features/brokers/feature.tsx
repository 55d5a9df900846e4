import { Text } from '@mantine/core';
import { Server } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { sandboxName, type Connection } from '../../../shared/broker/connection';
import { supports } from '../../../shared/dialects';
import type { Command, Feature } from '../../frame/feature';
import { closeTabs, openPage } from '../../frame/layout';
import { StatusItem } from '../../frame/status-item';
import { api } from '../../host/link';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';
import { notify } from '../../ui/notify';
import { learnVocabulary } from '../../workspace/vocabulary';
import { addConnection, editConnection } from './connection-dialog';
import { BrokersSection } from './explorer-section';
import { LinkDot, linkWords, UnverifiedTag } from './link-state';
import { removeConnection } from './remove';
import { chosenConnection, followBrokers, isOnline, useBrokers } from './store';

const BrokerPage = lazy(async () => ({ default: (await import('./broker-page')).BrokerPage }));

const chosenName = (): string => useBrokers.getState().chosen ?? '';

function Status(): ReactNode {
  const { chosen, link, failure } = useBrokers();
  const connection = useBrokers(chosenConnection);
  return (
    <StatusItem
      tone={failure ? 'warn' : undefined}
      onClick={() => (chosen ? openPage('broker', chosen) : openPage('publish'))}
    >
      <LinkDot link={link} />
      <span className="truncate">{chosen ? `${chosen} ${linkWords[link]}` : 'No broker'}</span>
      <UnverifiedTag connection={connection} />
    </StatusItem>
  );
}

function confirmTrial(): Promise<void> {
  return showDialog('Start the Data Hub trial', (close) => (
    <DialogForm
      action="Start the trial"
      onCancel={close}
      onSubmit={async () => {
        await api.brokers.startTrial();
        close();
        notify('The trial has started.');
      }}
    >
      <Text>
        {chosenName()} gets all of Data Hub for five hours. It cannot start another trial until it restarts.
      </Text>
    </DialogForm>
  ));
}

function start(): void {
  followBrokers();
  useBrokers.subscribe(({ chosen, vocabulary }) => {
    // The sandbox's lists are Sluice's own, and must not displace those of a real Edge.
    if (chosen && chosen !== sandboxName && vocabulary) learnVocabulary(chosen, vocabulary);
  });
  useBrokers.subscribe(({ connections }) =>
    closeTabs(
      (tab) =>
        'pageId' in tab && tab.pageId === 'broker' && !connections.some(({ name }) => name === tab.argument),
    ),
  );
}

/** A command for the chosen broker, if that is a saved one. */
function forSaved(id: string, title: string, work: (connection: Connection) => unknown): Command {
  const saved = (): Connection | undefined =>
    chosenName() === sandboxName ? undefined : chosenConnection(useBrokers.getState());
  function run(): unknown {
    const connection = saved();
    return connection && work(connection);
  }
  return { id, title, menu: 'Broker', enabled: () => saved() !== undefined, run };
}

export const brokersFeature: Feature = {
  manual: 'connections',
  start,
  pages: [{ id: 'broker', icon: Server, title: (name) => name, View: BrokerPage }],
  commands: [
    { id: 'broker.add', title: 'Add a broker…', menu: 'Broker', run: () => addConnection() },
    forSaved('broker.edit', 'Edit the connection…', editConnection),
    forSaved('broker.test', 'Test the connection…', (connection) => editConnection(connection, true)),
    forSaved('broker.remove', 'Remove the connection', removeConnection),
    {
      id: 'broker.connect',
      title: 'Connect',
      menu: 'Broker',
      enabled: () => chosenName() !== '' && !isOnline(),
      run: () => api.brokers.connect({ name: chosenName() }),
    },
    {
      id: 'broker.disconnect',
      title: 'Disconnect',
      menu: 'Broker',
      enabled: isOnline,
      run: () => api.brokers.disconnect(),
    },
    {
      id: 'broker.history',
      title: 'Show the publish history',
      menu: 'Broker',
      enabled: () => chosenName() !== '',
      run: () => openPage('broker', chosenName()),
    },
    {
      id: 'broker.trial',
      title: 'Start the Data Hub trial…',
      enabled: () => supports(useBrokers.getState().info, 'trial'),
      run: confirmTrial,
    },
  ],
  ExplorerSection: BrokersSection,
  Status,
};
