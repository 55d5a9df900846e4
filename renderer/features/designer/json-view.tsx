import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { PolicyKind } from '../../../shared/policy/policy';
import type { PolicyDraft } from '../../../shared/workspace/draft';
import { draftsOf } from '../../../shared/workspace/workspace';
import { CodeEditor } from '../../code-editor/code-editor';
import type { Place } from '../../ui/place';
import { edit } from '../../workspace/history';
import { useWorkspace } from '../../workspace/store';
import { useVocabulary } from '../../workspace/vocabulary';
import { useDraftProblems } from '../problems';
import { completionSchema } from './completion';
import classes from './designer.module.css';
import { requestFocus, useDesigner } from './store';

interface Props {
  draft: PolicyDraft;
  kind: PolicyKind;
  switcher: ReactNode;
  reveal: Place | undefined;
}

const useIds = (kind: 'schema' | 'script'): string[] =>
  useWorkspace(useShallow(({ workspace }) => draftsOf(workspace, kind).map(({ id }) => id)));

export function JsonView({ draft: { key, text, policy }, kind, switcher, reveal }: Props): ReactNode {
  const problems = useDraftProblems(key);
  const [vocabulary, schemaIds, scriptIds] = [useVocabulary(kind), useIds('schema'), useIds('script')];
  const schema = useMemo(
    () => completionSchema(kind, { ...vocabulary, schemaIds, scriptIds }),
    [kind, vocabulary, schemaIds, scriptIds],
  );
  // Coming from the canvas, the cursor starts at the card that was selected.
  const [start] = useState(() => {
    const { focus, selections } = useDesigner.getState();
    return focus && { path: policy ? selections[key] : undefined };
  });
  useEffect(() => requestFocus(undefined), []);

  return (
    <div className={classes.column}>
      <div className={classes.toolbar}>
        {switcher}
        <span className="mono dimmed truncate">{key}</span>
      </div>
      <div className={classes.fill}>
        <CodeEditor
          path={key}
          language="json"
          label="Policy JSON"
          value={text}
          marks={problems}
          jsonSchema={schema}
          reveal={reveal ?? start}
          onChange={(typed) => edit([{ path: key, text: typed }], { label: 'typing', coalesce: key })}
        />
      </div>
    </div>
  );
}
