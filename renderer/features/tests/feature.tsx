import { Play } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { Draft } from '../../../shared/workspace/draft';
import { starters } from '../../../shared/workspace/starters';
import type { Feature } from '../../frame/feature';
import { showPanel } from '../../frame/layout';
import { createDraft } from '../../frame/new-draft';
import { Tag } from '../../ui/tag';
import { openTestInRun } from './actions';
import { OutcomeIcon } from './outcome-view';
import { runTests, useTests, watchTests } from './store';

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

export const testsFeature: Feature = {
  start: watchTests,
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
  ],
};
