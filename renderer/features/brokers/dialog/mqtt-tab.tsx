import { Checkbox, Group, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { mqttVersions, defaultClientId } from '../../../../shared/broker/connection';
import { checkProps, textProps, type Form } from './fields';
import { MapsFields } from './maps-fields';
import { SecretField } from './secret-field';

function OwnLogin({ form }: { form: Form }): ReactNode {
  const hasPassword = form.fields.mqttAuth === 'password';
  return (
    <>
      <Group grow gap="xs">
        <NativeSelect
          label="MQTT login"
          data={[
            { value: 'same', label: 'The same as for REST' },
            { value: 'none', label: 'None' },
            { value: 'password', label: 'Another user' },
          ]}
          {...textProps(form, 'mqttAuth')}
        />
        {hasPassword && (
          <TextInput label="MQTT user name" autoComplete="off" {...textProps(form, 'mqttUsername')} />
        )}
      </Group>
      {hasPassword && <SecretField form={form} kind="mqttLogin" />}
    </>
  );
}

export function MqttTab({ form }: { form: Form }): ReactNode {
  const { fields, connection, change } = form;
  return (
    <>
      <NativeSelect
        label="MQTT version"
        data={[{ value: '', label: '5, or 3.1.1 if the broker lacks 5' }, ...mqttVersions]}
        {...textProps(form, 'mqttVersion')}
      />
      <TextInput
        label="Client id"
        description="{random} differs for each client. Without it, only one of Sluice's can be connected at a time."
        placeholder={defaultClientId}
        spellCheck={false}
        {...textProps(form, 'clientId')}
      />
      {connection.rest === undefined ? (
        <Checkbox
          label="This is MAPS Messaging: publish schemas over MQTT"
          description="Otherwise, a broker without a REST address is for traffic and the MQTT tools only."
          {...checkProps(form, 'isMaps')}
        />
      ) : (
        <OwnLogin form={form} />
      )}
      {connection.maps && <MapsFields value={fields.maps} onChange={(maps) => change({ maps })} />}
    </>
  );
}
