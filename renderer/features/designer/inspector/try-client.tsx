import { Text, TextInput } from '@mantine/core';
import { skipToken } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { useFilledText } from '../../../workspace/store';

/** The pattern runs in the host's worker, where one that never ends is stopped. */
export function TryClient({ regex: written }: { regex: string }): ReactNode {
  const regex = useFilledText(written);
  const [clientId, setClientId] = useState('');
  const { data: matches, error } = useLatestQuery(
    {
      queryKey: ['engine', 'matchClientId', regex, clientId],
      queryFn: clientId === '' ? skipToken : () => api.engine.matchClientId({ regex, clientId }),
    },
    60,
  );
  const verdict = matches ? 'It matches: the policy follows this client.' : 'It does not match.';
  return (
    <div>
      <TextInput
        data-own-undo
        label="Try a client id"
        placeholder="sensor-7"
        spellCheck={false}
        value={clientId}
        onChange={(event) => setClientId(event.currentTarget.value)}
      />
      <Text role="status" size="xs" mt={4} mih={17} c={matches ? 'var(--good)' : 'var(--warn)'}>
        {error?.message ?? (matches !== undefined && verdict)}
      </Text>
    </div>
  );
}
