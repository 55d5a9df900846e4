import { ActionIcon, Checkbox, Group, TextInput } from '@mantine/core';
import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { pickPath } from '../../../host/path-picker';
import { attempt } from '../../../ui/notify';
import { checkProps, hasKeyStore, mayBeStore, textProps, type Form, type TextKey } from './fields';
import { SecretField } from './secret-field';

interface FileProps {
  form: Form;
  field: TextKey;
  label: string;
  description: string;
  placeholder: string;
}

function FileField({ form, field, ...words }: FileProps): ReactNode {
  async function browse(): Promise<void> {
    const path = await pickPath({ title: words.label, kind: 'file', near: form.fields[field] });
    if (path) form.change({ [field]: path });
  }
  return (
    <Group gap={6} align="flex-end" wrap="nowrap">
      <TextInput flex={1} spellCheck={false} {...words} {...textProps(form, field)} />
      <ActionIcon
        size={30}
        variant="default"
        aria-label={`Browse for ${words.label}`}
        title="Browse…"
        onClick={() => attempt(browse)}
      >
        <FolderOpen />
      </ActionIcon>
    </Group>
  );
}

export function CertificatesTab({ form }: { form: Form }): ReactNode {
  const { fields } = form;
  return (
    <>
      <FileField
        form={form}
        field="trust"
        label="CA certificate"
        description="Whom to trust: PEM, DER, or a PKCS#12 or JKS trust store."
        placeholder="Those that this system trusts"
      />
      {mayBeStore(fields.trust) && <SecretField form={form} kind="trustPassword" />}
      <Checkbox
        label="Verify the broker's certificate"
        description={!fields.verify && 'Off: anyone on the way can pose as this broker, and read its login.'}
        styles={{ description: { color: 'var(--warn)' } }}
        {...checkProps(form, 'verify')}
      />
      <FileField
        form={form}
        field="certificate"
        label="Client certificate"
        description="For mutual TLS: PEM, DER, or a PKCS#12 or JKS key store."
        placeholder="None"
      />
      {(fields.certificate || fields.key) && (
        <>
          <FileField
            form={form}
            field="key"
            label="Client key"
            description="PKCS#1, PKCS#8 or EC, encrypted or not."
            placeholder="In the same file"
          />
          <SecretField form={form} kind="passphrase" />
        </>
      )}
      {hasKeyStore(fields) && (
        <>
          <TextInput
            label="Key alias"
            placeholder="If the store holds several keys"
            {...textProps(form, 'alias')}
          />
          {!/\.(p12|pfx)\s*$/i.test(fields.certificate) && <SecretField form={form} kind="keyPassword" />}
        </>
      )}
    </>
  );
}
