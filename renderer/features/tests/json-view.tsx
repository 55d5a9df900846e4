import { useMemo, type ReactNode } from 'react';
import type { TestDraft } from '../../../shared/workspace/draft';
import { CodeEditor } from '../../code-editor/code-editor';
import { useReveal } from '../../frame/layout';
import { edit } from '../../workspace/history';
import { useDraftProblems } from '../problems';
import { testSchema } from './completion';
import { useTests } from './store';

export function JsonView({ draft: { key, text } }: { draft: TestDraft }): ReactNode {
  const outcome = useTests(({ outcomes }) => outcomes.get(key));
  const problems = useDraftProblems(key);
  const reveal = useReveal(key);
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
  return (
    <CodeEditor
      path={key}
      label="Test JSON"
      language="json"
      value={text}
      jsonSchema={testSchema}
      marks={marks}
      reveal={reveal}
      onChange={(typed) => edit([{ path: key, text: typed }], { label: 'typing', coalesce: key })}
    />
  );
}
