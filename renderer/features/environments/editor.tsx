import { SegmentedControl } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { isEditable } from '../../../shared/environments/edits';
import type { EnvironmentDraft } from '../../../shared/workspace/draft';
import { CodeEditor } from '../../code-editor/code-editor';
import { useReveal } from '../../frame/layout';
import { SmallButton } from '../../ui/small-button';
import { useDraft } from '../../workspace/store';
import { useDraftProblems } from '../problems';
import { askToAddName, createEnvironment, editTable } from './actions';
import classes from './environments.module.css';
import { ValueTable } from './value-table';

function Editor({ draft }: { draft: EnvironmentDraft }): ReactNode {
  const { key, text } = draft;
  const problems = useDraftProblems(key);
  const reveal = useReveal(key);
  const [view, setView] = useState('table');
  // It stays on JSON afterwards, so that the keystroke that fixes the file does not flip the view.
  if (!isEditable(draft) && view !== 'json') setView('json');
  return (
    <div className={classes.editor}>
      <div className={classes.toolbar}>
        <SegmentedControl
          aria-label="View"
          flex="none"
          p={2}
          value={view}
          onChange={setView}
          data={[
            { value: 'table', label: 'Table', disabled: !isEditable(draft) },
            { value: 'json', label: 'JSON' },
          ]}
        />
        <span className="mono dimmed truncate" style={{ flex: 1 }}>
          {view === 'json' && key}
        </span>
        <SmallButton run={askToAddName}>Add a name…</SmallButton>
        <SmallButton run={createEnvironment}>New environment…</SmallButton>
      </div>
      <div className={classes.body}>
        {view === 'json' ? (
          <CodeEditor
            path={key}
            label="Environment JSON"
            language="json"
            value={text}
            marks={problems}
            reveal={reveal}
            onChange={(typed) => editTable([{ path: key, text: typed }], 'typing', key)}
          />
        ) : (
          <ValueTable draftKey={key} />
        )}
      </div>
    </div>
  );
}

/** The table of all environments, or this one's file. */
export function EnvironmentEditor({ draftKey }: { draftKey: string }): ReactNode {
  const draft = useDraft(draftKey);
  return draft?.kind === 'environment' && <Editor draft={draft} />;
}
