import { PasswordInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { secretTable, variableOf, type SecretKind, type VaultName } from '../../../../shared/broker/secrets';
import { sentence } from '../../../../shared/text/wording';
import type { Form } from './fields';

const vaultDescriptions: Record<VaultName, string> = {
  keyring: "Stored in the system's keychain.",
  'safe-storage': 'Stored encrypted for this app. The command line cannot read it.',
  keychain: "Stored in the system's keychain.",
  run: 'There is no keychain here, so it lasts until Sluice quits.',
};

export function SecretField({ form, kind }: { form: Form; kind: SecretKind }): ReactNode {
  const { connection, known } = form;
  const variable = variableOf(connection.name || 'name', kind);
  const source = known?.sources[kind];
  const isOptional = secretTable[kind].use(connection) === 'possible';
  const existing = source === 'environment' ? `From ${variable}` : 'Unchanged';
  return (
    <PasswordInput
      label={sentence(secretTable[kind].title(connection)).slice(0, -1)}
      description={known ? `${vaultDescriptions[known.vault]} Or set ${variable}.` : `Or set ${variable}.`}
      placeholder={source ? existing : isOptional ? 'If it has one' : undefined}
      autoComplete="off"
      value={form.secrets[kind] ?? ''}
      onChange={(event) => form.changeSecrets({ [kind]: event.currentTarget.value })}
    />
  );
}
