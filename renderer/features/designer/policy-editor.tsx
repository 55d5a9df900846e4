import { Button, SegmentedControl } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import { describeFault } from '../../../shared/json/parse';
import type { PolicyDraft } from '../../../shared/workspace/draft';
import { openDraft, useLayout, useReveal } from '../../frame/layout';
import { Banner } from '../../ui/banner';
import { useDraft } from '../../workspace/store';
import classes from './designer.module.css';
import { FlowView } from './flow-view';
import { JsonView } from './json-view';
import { useLastGood } from './last-good';
import { requestFocus, select, showView, switchView, useDesigner } from './store';

function BrokenText({ draft, hasCanvas }: { draft: PolicyDraft; hasCanvas: boolean }): ReactNode {
  const { fault } = draft.json;
  const open = (): void => {
    showView(draft.key, 'json');
    openDraft(draft.key, { line: fault?.line ?? 1, column: fault?.column });
  };
  return (
    <Banner
      tone="warn"
      actions={
        <Button variant="default" size="compact-xs" onClick={open}>
          Fix it in JSON
        </Button>
      }
    >
      {fault ? `The JSON does not parse at ${describeFault(fault)}.` : 'The JSON is not an object.'}
      {hasCanvas && ' The canvas shows the last state that did.'}
    </Banner>
  );
}

function Editor({ draft }: { draft: PolicyDraft }): ReactNode {
  const { key, policy } = draft;
  const shown = useLastGood(draft);
  const chosen = useDesigner(({ views }) => views[key]);
  const view = chosen ?? (shown ? 'flow' : 'json');
  // A file that opens broken must not flip to the canvas at the keystroke that fixes it.
  useEffect(() => showView(key, view), [key, view]);

  const reveal = useReveal(key);
  useEffect(() => {
    if (!reveal || useDesigner.getState().views[key] === 'json') return;
    if (reveal.line !== undefined && !reveal.path) return showView(key, 'json');
    if (reveal.path === undefined) requestFocus('node');
    else select(key, reveal.path, { pointer: reveal.path });
    useLayout.setState({ reveal: undefined });
  }, [key, reveal]);

  const switcher = (
    <SegmentedControl
      aria-label="View"
      flex="none"
      p={2}
      value={view}
      onChange={(value) => switchView(key, value === 'json' ? 'json' : 'flow')}
      data={[
        { value: 'flow', label: 'Flow' },
        { value: 'json', label: 'JSON' },
      ]}
    />
  );
  if (view === 'json')
    return <JsonView draft={draft} kind={shown?.policy.kind ?? 'data'} switcher={switcher} reveal={reveal} />;
  const notice = !policy && <BrokenText draft={draft} hasCanvas={shown !== undefined} />;
  if (shown) return <FlowView draftKey={key} {...shown} switcher={switcher} notice={notice} />;
  return (
    <div className={classes.column}>
      <div className={classes.toolbar}>{switcher}</div>
      {notice}
    </div>
  );
}

/** Flow and JSON: two views of one text. */
export function PolicyEditor({ draftKey }: { draftKey: string }): ReactNode {
  const draft = useDraft(draftKey);
  return draft?.kind === 'policy' && <Editor draft={draft} />;
}
