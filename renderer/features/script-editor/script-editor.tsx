import { Stack, Text, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { asString } from '../../../shared/json/value';
import { useDraft } from '../../workspace/store';
import { changeSetting, SourceFile, SourceFrame } from '../schema-editor';

const reference = {
  'transform(publish, context)':
    'Runs for each message, between a Deserialize and a Serialize step. Return the message.',
  publish: 'payload (decoded), topic, qos, retain and userProperties. All can be changed.',
  context: 'arguments, policyId, clientId, branches and clientConnectionStates.',
  'init(initContext)':
    'Optional, and runs once. addBranch(id) and addClientConnectionState(id, default) declare those.',
};

export function ScriptEditor({ draftKey }: { draftKey: string }): ReactNode {
  const draft = useDraft(draftKey);
  if (draft?.kind !== 'script') return null;
  const aside = (
    <Stack
      component="aside"
      aria-label="About the script"
      gap="sm"
      p="sm"
      h="100%"
      style={{ overflowY: 'auto' }}
    >
      <Textarea
        label="Description"
        autosize
        minRows={2}
        value={asString(draft.source.settings.description)}
        onChange={(event) => changeSetting(draft, ['description'], event.currentTarget.value)}
      />
      {Object.entries(reference).map(([name, meaning]) => (
        <div key={name}>
          <div className="mono">{name}</div>
          <Text size="xs" c="dimmed">
            {meaning}
          </Text>
        </div>
      ))}
    </Stack>
  );
  return (
    <SourceFrame draft={draft} aside={aside}>
      {(name) => <SourceFile draft={draft} name={name} />}
    </SourceFrame>
  );
}
