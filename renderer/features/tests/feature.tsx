import { CheckCheck, Play } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { Draft } from '../../../shared/workspace/draft';
import { starters } from '../../../shared/workspace/starters';
import type { Feature } from '../../frame/feature';
import { activeDraftKey, showPanel, useLayout } from '../../frame/layout';
import { createDraft } from '../../frame/new-draft';
import { Tag } from '../../ui/tag';
import { onWorkspaceSwitch } from '../../workspace/store';
import { acceptResults, openTestInRun } from './actions';
import { OutcomeIcon } from './outcome-view';
import { runTests, useTests, watchTests } from './store';
import { showTest, testView, useTestViews } from './view';

function Badge(): ReactNode {
  const report = useTests((state) => state.report);
  return (
    report && (
      <Tag tone={report.failed > 0 ? 'bad' : 'good'}>
        {report.failed > 0 ? `${report.failed} failed` : report.passed}
      </Tag>
    )
  );
}

function DraftBadge({ draft }: { draft: Draft }): ReactNode {
  const outcome = useTests(({ outcomes }) => outcomes.get(draft.key));
  return outcome?.status === 'failed' && <OutcomeIcon outcome={outcome} />;
}

function testInFront(): string {
  const key = activeDraftKey(useLayout.getState());
  return key?.startsWith('tests/') ? key : '';
}

const isFailing = (key: string): boolean => useTests.getState().outcomes.get(key)?.status === 'failed';

export const testsFeature: Feature = {
  manual: 'trying-policies#saved-tests',
  start() {
    watchTests();
    onWorkspaceSwitch(() => useTestViews.setState({}, true));
  },
  editors: { test: lazy(async () => ({ default: (await import('./editor')).TestEditor })) },
  panels: [
    {
      id: 'tests',
      title: 'Tests',
      Badge,
      View: lazy(async () => ({ default: (await import('./panel')).TestsPanel })),
    },
  ],
  DraftBadge,
  draftActions: [
    {
      title: 'Open in Run',
      icon: Play,
      applies: ({ kind }) => kind === 'test',
      run: ({ key }) => openTestInRun(key),
    },
    {
      title: 'Update test',
      icon: CheckCheck,
      applies: ({ key }) => isFailing(key),
      run: ({ key }) => acceptResults(key),
    },
  ],
  commands: [
    {
      id: 'test.new',
      title: 'New test…',
      menu: 'File',
      creates: 'test',
      run: () => createDraft(starters.test),
    },
    {
      id: 'test.run',
      title: 'Run the tests',
      keys: ['alt+t'],
      menu: 'View',
      run(): unknown {
        showPanel('tests');
        return runTests();
      },
    },
    {
      id: 'test.update',
      title: 'Update test: expect what happens now',
      enabled: () => isFailing(testInFront()),
      run: () => acceptResults(testInFront()),
    },
    {
      id: 'test.addStep',
      title: 'Add a step to the test',
      enabled: () => testInFront() !== '',
      run: async () => (await import('./form/steps')).addStep(testInFront()),
    },
    {
      id: 'test.view',
      title: 'Switch between the test’s form and JSON',
      keys: ['alt+j'],
      enabled: () => testInFront() !== '',
      run: () => showTest(testInFront(), { isJson: !testView(testInFront()).isJson }),
    },
  ],
};
