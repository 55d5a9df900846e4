import { Text, TextInput } from '@mantine/core';
import { useCallback, useState, type ReactNode } from 'react';
import { api } from '../../../host/link';
import { useAnswer } from '../../../host/use-answer';

/** The pattern runs in the host's worker, where one that never ends is stopped. */
export function TryClient({ regex }: { regex: string }): ReactNode {
  const [clientId, setClientId] = useState('');
  const ask = useCallback(
    async () => (clientId === '' ? undefined : api.engine.matchClientId({ regex, clientId })),
    [regex, clientId],
  );
  const { value: matches, failure } = useAnswer(ask, 60);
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
        {failure ?? (matches !== undefined && verdict)}
      </Text>
    </div>
  );
}
