import { NativeSelect, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { textProps, type Form } from './fields';
import { SecretField } from './secret-field';

export function ProxyTab({ form }: { form: Form }): ReactNode {
  const { proxyMode, proxyUsername } = form.fields;
  return (
    <>
      <NativeSelect
        label="Proxy"
        data={[
          { value: 'automatic', label: 'Automatic' },
          { value: 'none', label: 'None' },
          { value: 'own', label: 'This one' },
        ]}
        {...textProps(form, 'proxyMode')}
      />
      {proxyMode === 'automatic' && (
        <Text size="xs" c="dimmed">
          REST and WebSocket addresses follow HTTPS_PROXY, HTTP_PROXY and NO_PROXY, and in the desktop app the
          system&apos;s settings. mqtt:// and mqtts:// go straight to the broker.
        </Text>
      )}
      {proxyMode === 'own' && (
        <>
          <TextInput
            label="Proxy address"
            description="http://, https:// or socks5://. All addresses of this connection go through it."
            placeholder="http://proxy.example:3128"
            spellCheck={false}
            {...textProps(form, 'proxyAddress')}
          />
          <TextInput
            label="Proxy user name"
            placeholder="If it needs one"
            autoComplete="off"
            {...textProps(form, 'proxyUsername')}
          />
          {proxyUsername.trim() !== '' && <SecretField form={form} kind="proxyPassword" />}
        </>
      )}
    </>
  );
}
