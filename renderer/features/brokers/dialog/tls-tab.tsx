import { Checkbox, Group, NativeSelect, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { tlsVersions } from '../../../../shared/broker/tls';
import { checkProps, textProps, type Form } from './fields';

export function TlsTab({ form }: { form: Form }): ReactNode {
  return (
    <>
      <TextInput
        label="Server name (SNI)"
        description="Sent to the broker, and looked for in its certificate."
        placeholder="The host of each address"
        spellCheck={false}
        {...textProps(form, 'serverName')}
      />
      <TextInput
        label="ALPN protocols"
        description="Such as mqtt or x-amzn-mqtt-ca, with commas between."
        placeholder="None"
        spellCheck={false}
        {...textProps(form, 'alpn')}
      />
      <Group grow gap="xs">
        <NativeSelect label="Lowest TLS version" data={tlsVersions} {...textProps(form, 'minVersion')} />
        <NativeSelect label="Highest TLS version" data={tlsVersions} {...textProps(form, 'maxVersion')} />
      </Group>
      <Textarea
        label="Cipher suites"
        description="By their Java or OpenSSL names, such as TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256."
        placeholder="The usual secure ones"
        spellCheck={false}
        autosize
        minRows={2}
        maxRows={6}
        {...textProps(form, 'ciphers')}
      />
      <Checkbox
        label="Require a stapled OCSP answer"
        description="One that the broker sends is checked in any case, and a revoked certificate is refused."
        disabled={!form.fields.verify}
        {...checkProps(form, 'requireOcsp')}
      />
    </>
  );
}
