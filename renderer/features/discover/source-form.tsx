import { Anchor, Button, Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { FileText, Radar, RadioTower } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '../../ui/notify';
import { UnverifiedTag, useBrokers } from '../brokers';
import { addBroker, hasMqtt, listen, startFromCapture } from './collect';
import classes from './discover.module.css';
import { useDiscovery } from './store';

function BrokerFields(): ReactNode {
  const { connections: all, chosen } = useBrokers();
  const picked = useDiscovery((state) => state.broker);
  const filters = useDiscovery((state) => state.filters);
  const connections = all.filter(hasMqtt);
  const named = (wanted?: string) => connections.find(({ name }) => name === wanted);
  const connection = named(picked) ?? named(chosen) ?? connections[0];
  if (!connection) return <Button onClick={() => attempt(addBroker)}>Add a broker…</Button>;
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        attempt(() => listen(connection.name, filters));
      }}
    >
      <Group gap="xs" align="flex-end" wrap="nowrap">
        <NativeSelect
          label="Broker"
          flex={2}
          data={connections.map(({ name }) => name)}
          value={connection.name}
          onChange={(event) => useDiscovery.setState({ broker: event.currentTarget.value })}
        />
        <TextInput
          label="Topic filters"
          title="With commas between them. # leaves out topics that start with $."
          placeholder="#"
          flex={3}
          spellCheck={false}
          classNames={{ input: 'mono' }}
          value={filters}
          onChange={(event) => useDiscovery.setState({ filters: event.currentTarget.value })}
        />
        <Button type="submit" autoFocus>
          Listen
        </Button>
      </Group>
      <Group gap="xs" mt={8}>
        <Anchor component="button" type="button" size="xs" onClick={() => attempt(addBroker)}>
          Add another broker…
        </Anchor>
        <UnverifiedTag connection={connection} />
      </Group>
    </form>
  );
}

export function SourceForm(): ReactNode {
  const failure = useDiscovery((state) => state.failure);
  return (
    <div className={classes.centre}>
      <div className={classes.column}>
        <div>
          <h1 className={classes.headline}>
            <Radar /> Discover what your devices send
          </h1>
          <Text c="dimmed" mt={4}>
            Sluice finds the kinds of message, drafts a schema and a policy for each, and names the devices
            that depart from their peers.
          </Text>
        </div>
        {failure && (
          <div role="alert" className={classes.failure}>
            {failure}
          </div>
        )}
        <div className={classes.card}>
          <h2>
            <RadioTower /> Listen to a broker
          </h2>
          <p>Sluice only subscribes. Nothing on the broker changes.</p>
          <BrokerFields />
        </div>
        <div className={classes.card}>
          <h2>
            <FileText /> Read a capture
          </h2>
          <p>
            A recording, the output of mosquitto_sub, an export of MQTTX or Node-RED, CSV, or payloads alone.
          </p>
          <Button variant="default" onClick={() => attempt(startFromCapture)}>
            Choose a capture…
          </Button>
        </div>
      </div>
    </div>
  );
}
