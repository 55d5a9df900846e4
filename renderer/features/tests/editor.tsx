import { Group, Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { CodeEditor } from '../../code-editor/code-editor';
import { WithInspector } from '../../frame/inspector';
import { useReveal } from '../../frame/layout';
import { edit } from '../../workspace/history';
import { useDraft } from '../../workspace/store';
import { useDraftProblems } from '../problems';
import { testSchema } from './completion';
import { Failures, OutcomeIcon, TestButtons } from './outcome-view';
import { useTests } from './store';

const verdicts = { passed: 'It passes.', failed: 'It fails.', broken: 'It cannot run.' };

export function TestEditor({ draftKey }: { draftKey: string }): ReactNode {
  const draft = useDraft(draftKey);
  const outcome = useTests(({ outcomes }) => outcomes.get(draftKey));
  const problems = useDraftProblems(draftKey);
  const reveal = useReveal(draftKey);
  const marks = useMemo(
    () => [
      ...problems,
      ...(outcome?.status === 'failed' ? outcome.failures : []).map((failure) => ({
        ...failure,
        severity: 'error' as const,
      })),
    ],
    [problems, outcome],
  );
  if (draft?.kind !== 'test') return null;

  const inspector = (
    <>
      <Group gap={6}>
        <OutcomeIcon outcome={outcome} /> {outcome ? verdicts[outcome.status] : 'Running…'}
      </Group>
      {outcome && outcome.failures.length > 0 && (
        <div>
          <Failures outcome={outcome} />
        </div>
      )}
      {outcome && <TestButtons outcome={outcome} />}
      <Text size="xs" c="dimmed">
        Each step is an event and what is expected of it. Only the fields under “expect” are compared, so
        delete those that do not matter.
      </Text>
    </>
  );
  return (
    <WithInspector title="Test" inspector={inspector}>
      <CodeEditor
        path={draftKey}
        label="Test JSON"
        language="json"
        value={draft.text}
        jsonSchema={testSchema}
        marks={marks}
        reveal={reveal}
        onChange={(text) => edit([{ path: draftKey, text }], { label: 'typing', coalesce: draftKey })}
      />
    </WithInspector>
  );
}
