import { Group, NativeSelect, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { environmentNames } from '../../../../shared/environments/environment';
import { currentWorkspace } from '../../../workspace/store';
import { textProps, type Form } from './fields';
import { SecretField } from './secret-field';

/** All that most brokers need. */
export function BrokerTab({ form }: { form: Form }): ReactNode {
  const { auth, environment } = form.fields;
  // The connection may name one of another workspace.
  const environments = [...new Set([...environmentNames(currentWorkspace()), environment])].filter(Boolean);
  return (
    <>
      <Group grow gap="xs">
        <TextInput label="Name" placeholder="Staging" data-autofocus {...textProps(form, 'name')} />
        {environments.length > 0 && (
          <NativeSelect
            label="Default environment"
            data={[{ value: '', label: 'None' }, ...environments]}
            {...textProps(form, 'environment')}
          />
        )}
      </Group>
      <TextInput
        label="REST address"
        description="To publish drafts: the API of HiveMQ Enterprise, HiveMQ Edge or MAPS."
        placeholder="http://localhost:8888"
        spellCheck={false}
        {...textProps(form, 'rest')}
      />
      <Textarea
        label="MQTT addresses"
        description="To watch traffic, on any broker: mqtt://, mqtts://, ws:// or wss://. One line for each node of a cluster."
        placeholder="mqtt://localhost:1883"
        spellCheck={false}
        autosize
        minRows={2}
        maxRows={5}
        {...textProps(form, 'mqtt')}
      />
      <Group grow gap="xs">
        <NativeSelect
          label="Login"
          data={[
            { value: 'none', label: 'None' },
            { value: 'password', label: 'User name and password' },
            { value: 'token', label: 'Bearer token' },
          ]}
          {...textProps(form, 'auth')}
        />
        {auth !== 'none' && (
          <TextInput
            label="User name"
            placeholder={auth === 'token' ? 'If MQTT needs one' : undefined}
            autoComplete="off"
            {...textProps(form, 'username')}
          />
        )}
      </Group>
      {auth !== 'none' && <SecretField form={form} kind="login" />}
    </>
  );
}
