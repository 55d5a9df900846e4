import { Checkbox, Group, NativeSelect, PasswordInput, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { addressOf, type Connection } from '../../shared/broker/connection';
import { variableOf } from '../../shared/broker/secrets';
import { documentedPrefix, sourcePrefix } from '../../shared/broker/maps-topics';
import { showDialog } from '../frame/dialog';
import { DialogForm } from '../frame/dialog-form';
import { openPage } from '../frame/layout';
import { api } from '../host/link';

type MapsSettings = NonNullable<Connection['maps']>;

function MapsFields({
  value,
  onChange,
}: {
  value: MapsSettings;
  onChange: (value: MapsSettings) => void;
}): ReactNode {
  return (
    <>
      <Group grow gap="xs">
        <NativeSelect
          label="Schema topics"
          data={[
            { value: sourcePrefix, label: '$schema<topic>, since 4.0.1' },
            { value: documentedPrefix, label: '$SCHEMA/<topic>, as documented' },
          ]}
          value={value.prefix ?? sourcePrefix}
          onChange={(event) => onChange({ ...value, prefix: event.currentTarget.value })}
        />
        <NativeSelect
          label="MAPS release"
          data={[
            { value: 'B', label: '4.2 or later' },
            { value: 'A', label: 'Up to 4.1' },
          ]}
          value={value.shape ?? 'B'}
          onChange={(event) => onChange({ ...value, shape: event.currentTarget.value === 'A' ? 'A' : 'B' })}
        />
      </Group>
      <Checkbox
        label="Delete by publishing an empty payload"
        description="MAPS documents this, but 4.4 closes the connection instead."
        checked={value.deleteByEmptyPayload ?? false}
        onChange={(event) => onChange({ ...value, deleteByEmptyPayload: event.currentTarget.checked })}
      />
    </>
  );
}

interface Props {
  existing?: Connection;
  suggested: string;
  close: () => void;
}

function ConnectionForm({ existing, suggested, close }: Props): ReactNode {
  const [fields, setFields] = useState<Connection>(existing ?? { name: '', mqtt: [], auth: 'none' });
  const [address, setAddress] = useState(existing ? addressOf(existing) : suggested);
  const [secret, setSecret] = useState('');
  const change = (part: Partial<Connection>): void => setFields({ ...fields, ...part });
  const isMqtt = /^(mqtt|ws)s?:/i.test(address.trim());
  const name = fields.name.trim();

  async function save(): Promise<void> {
    const addresses = isMqtt ? { rest: undefined, mqtt: [address] } : { rest: address };
    await api.connections.save({ connection: { ...fields, ...addresses }, replaces: existing?.name, secret });
    close();
    openPage('broker', name);
    if (!existing) await api.brokers.connect({ name });
  }

  return (
    <DialogForm
      action={existing ? 'Save' : 'Connect'}
      disabled={!name || !address.trim()}
      onSubmit={save}
      onCancel={close}
    >
      <TextInput
        label="Name"
        data-autofocus
        value={fields.name}
        onChange={(event) => change({ name: event.currentTarget.value })}
      />
      <TextInput
        label="Address"
        description="The REST API of HiveMQ Enterprise, HiveMQ Edge or MAPS, or an MQTT address of MAPS."
        placeholder="http://localhost:8888"
        value={address}
        onChange={(event) => setAddress(event.currentTarget.value)}
      />
      <NativeSelect
        label="Login"
        data={[
          { value: 'none', label: 'None' },
          { value: 'password', label: 'User name and password' },
          { value: 'token', label: 'Bearer token' },
        ]}
        value={fields.auth}
        onChange={(event) => change({ auth: event.currentTarget.value as Connection['auth'] })}
      />
      {fields.auth === 'password' && (
        <TextInput
          label="User name"
          value={fields.username ?? ''}
          onChange={(event) => change({ username: event.currentTarget.value })}
        />
      )}
      {fields.auth !== 'none' && (
        <PasswordInput
          label={fields.auth === 'token' ? 'Token' : 'Password'}
          description={`It lasts until Sluice quits. To keep it, set ${variableOf(name || 'name', 'login')}.`}
          value={secret}
          onChange={(event) => setSecret(event.currentTarget.value)}
        />
      )}
      {isMqtt && <MapsFields value={fields.maps ?? {}} onChange={(maps) => change({ maps })} />}
    </DialogForm>
  );
}

/** Edits a connection, or adds one and connects to it. */
export const askForConnection = (existing?: Connection, suggestedAddress = ''): Promise<void> =>
  showDialog(
    existing ? 'Edit connection' : 'Add a broker',
    (close) => <ConnectionForm existing={existing} suggested={suggestedAddress} close={close} />,
    500,
  );
