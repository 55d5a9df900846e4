import { Button, SegmentedControl } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { describeFault } from '../../../shared/json/parse';
import { tracingFiles } from '../../../shared/tracing/files';
import { changeMapping, mappingsOf } from '../../../shared/tracing/mappings';
import type { TracingDraft } from '../../../shared/workspace/draft';
import { CodeEditor } from '../../code-editor/code-editor';
import frame from '../../frame/frame.module.css';
import { WithInspector } from '../../frame/inspector';
import { openDraft, useLayout, useReveal } from '../../frame/layout';
import { Banner } from '../../ui/banner';
import { edit } from '../../workspace/history';
import { useDraft } from '../../workspace/store';
import { useDraftProblems } from '../problems';
import { BrokerForm } from './broker-form';
import { ExtensionForm } from './extension-form';
import { change } from './fields';
import { MappingList } from './mapping-list';
import classes from './tracing.module.css';
import { WouldBeTraced } from './would-be-traced';

function Form({ draft }: { draft: TracingDraft }): ReactNode {
  const problems = useDraftProblems(draft.key);
  const { role } = draft.xml;
  if (role === 'extension') return <ExtensionForm draft={draft} />;
  if (role === 'broker') return <BrokerForm draft={draft} />;
  return (
    <MappingList
      mappings={mappingsOf(draft.xml)}
      problems={problems}
      onChange={(mapping, to) =>
        change(draft.key, `switch ${mapping.id}`, (text) => changeMapping(text, mapping, to))
      }
    />
  );
}

function Editor({ draft }: { draft: TracingDraft }): ReactNode {
  const { key, text, xml } = draft;
  const problems = useDraftProblems(key);
  const reveal = useReveal(key);
  const [chosen, setChosen] = useState(xml.role ? 'form' : 'xml');
  const view = reveal?.line === undefined ? chosen : 'xml';
  function show(next: string): void {
    setChosen(next);
    useLayout.setState({ reveal: undefined });
  }

  const body = (
    <div className={frame.column}>
      <div className={classes.toolbar}>
        <SegmentedControl
          aria-label="View"
          p={2}
          value={view}
          onChange={show}
          data={[
            { value: 'form', label: 'Form' },
            { value: 'xml', label: 'XML' },
          ]}
        />
        <span className="truncate dimmed">
          {xml.role && `For HiveMQ's ${tracingFiles[xml.role].installedAt}`}
        </span>
      </div>
      {view === 'xml' ? (
        <div className={frame.fill}>
          <CodeEditor
            path={key}
            label="Tracing XML"
            language="xml"
            value={text}
            marks={problems}
            reveal={reveal}
            onChange={(typed) => edit([{ path: key, text: typed }], { label: 'typing', coalesce: key })}
          />
        </div>
      ) : xml.role ? (
        <div className={classes.form}>
          <Form draft={draft} />
        </div>
      ) : (
        <Banner
          tone="warn"
          actions={
            <Button
              variant="default"
              size="compact-xs"
              onClick={() => openDraft(key, { line: xml.fault?.line ?? 1 })}
            >
              Fix it in XML
            </Button>
          }
        >
          {xml.fault ? `The XML does not parse at ${describeFault(xml.fault)}.` : problems[0]?.message}
        </Banner>
      )}
    </div>
  );
  // By its name too, so that the editor is not laid out anew while the text does not parse.
  if (xml.role !== 'broker' && (xml.role || draft.id !== tracingFiles.broker.name)) return body;
  return (
    <WithInspector title="Would this be traced?" inspector={<WouldBeTraced draft={draft} />}>
      {body}
    </WithInspector>
  );
}

/** Form and XML: two views of one text. */
export function TracingEditor({ draftKey }: { draftKey: string }): ReactNode {
  const draft = useDraft(draftKey);
  return draft?.kind === 'tracing' && <Editor key={draftKey} draft={draft} />;
}
