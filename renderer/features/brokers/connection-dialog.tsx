import { Button, Tabs, Text } from '@mantine/core';
import { PlugZap } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import {
  addressesOf,
  connectionAt,
  isUnverified,
  parseAddress,
  type Connection,
} from '../../../shared/broker/connection';
import { secretKindsOf, type Secrets } from '../../../shared/broker/secrets';
import { openPage } from '../../frame/layout';
import { identityOf } from '../../host/identity';
import { api } from '../../host/link';
import { useLatestQuery } from '../../host/use-latest-query';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';
import { notify } from '../../ui/notify';
import { BrokerTab } from './dialog/broker-tab';
import { CertificatesTab } from './dialog/certificates-tab';
import classes from './dialog/dialog.module.css';
import { connectionOf, fieldsOf, usesTls, type Form } from './dialog/fields';
import { MqttTab } from './dialog/mqtt-tab';
import { ProxyTab } from './dialog/proxy-tab';
import { TestReport } from './dialog/test-report';
import { TlsTab } from './dialog/tls-tab';
import { useTest, type TestRequest } from './dialog/use-test';
import { UnverifiedTag } from './link-state';

const tabs = [
  { title: 'Broker', View: BrokerTab },
  { title: 'Certificates', View: CertificatesTab, needsTls: true },
  { title: 'TLS', View: TlsTab, needsTls: true },
  { title: 'MQTT', View: MqttTab },
  { title: 'Proxy', View: ProxyTab },
];

interface Props {
  start: Connection;
  /** The name that it is saved under. */
  replaces?: string;
  testsAtOnce?: boolean;
  close: () => void;
}

function ConnectionForm({ start, replaces, testsAtOnce, close }: Props): ReactNode {
  const [fields, setFields] = useState(() => fieldsOf(start));
  const [secrets, setSecrets] = useState<Secrets>({});
  const connection = useMemo(() => connectionOf(fields), [fields]);
  // It can be tested before it has a name.
  const request = useMemo(
    () => ({ connection: { ...connection, name: connection.name || 'name' }, replaces, secrets }),
    [connection, replaces, secrets],
  );
  const [tested, setTested] = useState<TestRequest | undefined>(testsAtOnce ? request : undefined);
  const run = useTest(tested);
  const { data: known } = useLatestQuery(
    {
      queryKey: ['connections', 'secrets', identityOf(connection), replaces],
      queryFn: () => api.connections.secrets({ connection: request.connection, replaces }),
    },
    100,
  );
  const form: Form = {
    fields,
    connection,
    secrets,
    known,
    change: (part) => setFields((before) => ({ ...before, ...part })),
    changeSecrets: (part) => setSecrets((before) => ({ ...before, ...part })),
  };
  const hasAddress = addressesOf(connection).length > 0;

  async function save(): Promise<void> {
    const sources = await api.connections.save({ connection, replaces, secrets });
    close();
    openPage('broker', connection.name);
    if (secretKindsOf(connection).some((kind) => secrets[kind] && sources[kind] === 'run'))
      notify(`The secrets of ${connection.name} are not stored. They last until Sluice quits.`);
    if (replaces === undefined) await api.brokers.connect({ name: connection.name });
  }

  return (
    <DialogForm
      action={replaces === undefined ? 'Connect' : 'Save'}
      disabled={!connection.name || !hasAddress}
      onSubmit={save}
      onCancel={close}
    >
      <div className={classes.columns}>
        <Tabs defaultValue="Broker" keepMounted={false} className={classes.column}>
          <Tabs.List aria-label="Settings">
            {tabs.map(({ title }) => (
              <Tabs.Tab
                key={title}
                value={title}
                rightSection={
                  title === 'Certificates' &&
                  isUnverified(connection) && <UnverifiedTag connection={connection} />
                }
              >
                {title}
              </Tabs.Tab>
            ))}
          </Tabs.List>
          {tabs.map(({ title, View, needsTls }) => (
            <Tabs.Panel key={title} value={title} className={classes.tab}>
              {needsTls && !usesTls(connection) && (
                <Text size="xs" c="var(--warn)">
                  These apply once an address starts with https://, mqtts:// or wss://.
                </Text>
              )}
              <View form={form} />
            </Tabs.Panel>
          ))}
        </Tabs>
        <div className={classes.column}>
          <Button
            variant="default"
            flex="none"
            leftSection={<PlugZap />}
            disabled={!hasAddress}
            onClick={({ detail }) => detail < 2 && setTested({ ...request })}
          >
            Test connection
          </Button>
          <TestReport
            run={run}
            isStale={!!tested && (tested.connection !== request.connection || tested.secrets !== secrets)}
          />
        </div>
      </div>
    </DialogForm>
  );
}

const show = (title: string, props: Omit<Props, 'close'>): Promise<void> =>
  showDialog(title, (close) => <ConnectionForm {...props} close={close} />, 980);

/** Adds a connection, and connects to it. */
export function addConnection(address?: string): Promise<void> {
  const start = address
    ? connectionAt(parseAddress(address))
    : ({ auth: 'none', mqtt: [] as string[] } as const);
  return show('Add a broker', { start: { ...start, name: '' } });
}

export const editConnection = (start: Connection, testsAtOnce = false): Promise<void> =>
  show('Edit connection', { start, replaces: start.name, testsAtOnce });
