import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { isError } from '../../../shared/problem';
import { countOf } from '../../../shared/text/wording';
import type { Draft } from '../../../shared/workspace/draft';
import type { Feature } from '../../frame/feature';
import { showPanel } from '../../frame/layout';
import { StatusItem } from '../../frame/status-item';
import { SeverityIcon } from '../../ui/severity-icon';
import { Tag } from '../../ui/tag';
import { ProblemsPanel } from './panel';
import { useDraftProblems, useProblems, watchForProblems } from './store';

const show = (): void => showPanel('problems');

function Status(): ReactNode {
  const problems = useProblems(({ all }) => all);
  return (
    <StatusItem onClick={show}>
      {problems[0] ? <SeverityIcon severity={problems[0].severity} /> : <CircleCheck />}
      {countOf(problems.length, 'problem')}
    </StatusItem>
  );
}

function Badge(): ReactNode {
  const problems = useProblems(({ all }) => all);
  return problems[0] && <Tag tone={isError(problems[0]) ? 'bad' : 'warn'}>{problems.length}</Tag>;
}

function DraftBadge({ draft }: { draft: Draft }): ReactNode {
  const [worst] = useDraftProblems(draft.key);
  return worst && <SeverityIcon severity={worst.severity} />;
}

export const problemsFeature: Feature = {
  manual: 'checks',
  start: watchForProblems,
  panels: [{ id: 'problems', title: 'Problems', View: ProblemsPanel, Badge }],
  commands: [
    { id: 'panel.problems', title: 'Show problems', keys: ['mod+shift+m'], menu: 'View', run: show },
  ],
  Status,
  DraftBadge,
};
