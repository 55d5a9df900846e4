import { Stack, Text, Textarea } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { asString } from '../../../shared/json/value';
import { mainFileOf } from '../../../shared/schema/source';
import type { ScriptDraft } from '../../../shared/workspace/draft';
import type { LineFault } from '../../code-editor/props';
import { useDraft } from '../../workspace/store';
import { useCurrentTrace } from '../run';
import { changeSetting, SourceFile, SourceFrame } from '../schema-editor';
import { PayloadOrigin, usePayloadType } from './payload-type';

const reference = {
  'transform(publish, context)':
    'Runs for each message, between a Deserialize and a Serialize step. Return the message.',
  publish: 'payload (decoded), topic, qos, retain and userProperties. All can be changed.',
  context: 'arguments, policyId, clientId, branches and clientConnectionStates.',
  'init(initContext)':
    'Optional, and runs once. addBranch(id) and addClientConnectionState(id, default) declare those.',
};

/** Where the Run panel's events failed in this text. A pinned, older version has lines of its own. */
function useFaults({ id, versions }: ScriptDraft): LineFault[] {
  const traces = useCurrentTrace((state) => state.traces);
  const current = versions.at(-1)?.number;
  return useMemo(() => {
    const byLine = new Map<number, LineFault>();
    for (const { error = '', errorAt } of (traces ?? [])
      .flatMap(({ policies }) => policies)
      .flatMap(({ steps }) => steps))
      if (errorAt?.id === id && errorAt.version === current && !byLine.has(errorAt.line))
        // The script's name and the line go without saying here.
        byLine.set(errorAt.line, {
          line: errorAt.line,
          message: error.replace(/^.*?(threw at line \d+|cannot be used: line \d+(?!\d|: It threw)): /s, ''),
        });
    return [...byLine.values()];
  }, [traces, id, current]);
}

function Editor({ draft }: { draft: ScriptDraft }): ReactNode {
  const { inputs, declarations } = usePayloadType(draft.id);
  const faults = useFaults(draft);
  const aside = (
    <Stack
      component="aside"
      aria-label="About the script"
      gap="sm"
      p="sm"
      h="100%"
      style={{ overflowY: 'auto' }}
    >
      <PayloadOrigin inputs={inputs} />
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
      {(name) => (
        <SourceFile
          draft={draft}
          name={name}
          {...(name === mainFileOf(draft.source) && { declarations, faults })}
        />
      )}
    </SourceFrame>
  );
}

export function ScriptEditor({ draftKey }: { draftKey: string }): ReactNode {
  const draft = useDraft(draftKey);
  return draft?.kind === 'script' && <Editor key={draftKey} draft={draft} />;
}
