import type { ReactNode } from 'react';
import type { PolicyKind } from '../../shared/policy/policy';
import type { PolicyDraft } from '../../shared/workspace/draft';
import { CodeEditor } from '../code-editor/code-editor';
import type { Place } from '../frame/layout';
import { useDraftProblems } from '../problems/store';
import { edit } from '../workspace/history';
import classes from './designer.module.css';

interface Props {
  draft: PolicyDraft;
  kind: PolicyKind | undefined;
  switcher: ReactNode;
  reveal: Place | undefined;
}

export function JsonView({ draft: { key, text }, switcher, reveal }: Props): ReactNode {
  const problems = useDraftProblems(key);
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
          reveal={reveal}
          onChange={(typed) => edit([{ path: key, text: typed }], { label: 'typing', coalesce: key })}
        />
      </div>
    </div>
  );
}
