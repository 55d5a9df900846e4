import { Group, SegmentedControl, Text } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import type { TestDraft } from '../../../shared/workspace/draft';
import frame from '../../frame/frame.module.css';
import { WithInspector } from '../../frame/inspector';
import { useDraft } from '../../workspace/store';
import { StepTabs } from './form/step-tabs';
import { hasForm, selectedStep } from './form/steps';
import { TestForm } from './form/test-form';
import { JsonView } from './json-view';
import { Mismatches } from './mismatches';
import { Failures, OutcomeIcon, TestButtons } from './outcome-view';
import { useTests } from './store';
import classes from './tests.module.css';
import { showTest, useTestViews } from './view';

const verdicts = { passed: 'It passes.', failed: 'It fails.', broken: 'It cannot run.' };

function Result({ draft }: { draft: TestDraft }): ReactNode {
  const outcome = useTests(({ outcomes }) => outcomes.get(draft.key));
  const failure = useTests((tests) => tests.failure);
  return (
    <>
      <Group gap={6} role="status" wrap="nowrap">
        <OutcomeIcon outcome={outcome} /> {outcome ? verdicts[outcome.status] : (failure ?? 'Running…')}
      </Group>
      {outcome && <TestButtons outcome={outcome} />}
      {outcome?.status === 'failed' && <Mismatches draft={draft} />}
      {outcome?.status === 'broken' && (
        <div>
          <Failures outcome={outcome} />
        </div>
      )}
      <Text size="xs" c="dimmed">
        Each step is an event and what is expected of it. Only what it expects is compared, so leave out what
        does not matter.
      </Text>
    </>
  );
}

function Editor({ draft }: { draft: TestDraft }): ReactNode {
  const { key } = draft;
  const view = useTestViews((views) => views[key]);
  const isFormless = !hasForm(draft);
  const isJson = isFormless || view?.isJson === true;
  // A broken file must not flip to the form at the keystroke that fixes it.
  useEffect(() => showTest(key, { isJson }), [key, isJson, view?.isJson]);
  const selected = selectedStep(draft, view?.step ?? 0);
  return (
    <WithInspector title="Result" inspector={<Result draft={draft} />}>
      <div className={frame.column}>
        <div className={classes.toolbar}>
          <SegmentedControl
            aria-label="View"
            flex="none"
            p={2}
            value={isJson ? 'JSON' : 'Form'}
            onChange={(value) => showTest(key, { isJson: value === 'JSON' })}
            data={[{ value: 'Form', label: 'Form', disabled: isFormless }, 'JSON']}
          />
          {isFormless && <span className="dimmed truncate">The form needs JSON with a list of steps.</span>}
          {!isJson && <StepTabs draft={draft} selected={selected} />}
        </div>
        <div className={frame.fill}>
          {isJson ? <JsonView draft={draft} /> : <TestForm draft={draft} selected={selected} />}
        </div>
      </div>
    </WithInspector>
  );
}

/** Form and JSON: two views of one text. */
export function TestEditor({ draftKey }: { draftKey: string }): ReactNode {
  const draft = useDraft(draftKey);
  return draft?.kind === 'test' && <Editor draft={draft} />;
}
