import { Button, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Problem } from '../../../shared/problem';
import { draftOfFile } from '../../../shared/workspace/files';
import { openDraft } from '../../frame/layout';
import { Empty } from '../../ui/empty';
import { SeverityIcon } from '../../ui/severity-icon';
import { VirtualList } from '../../ui/virtual-list';
import { applyFix } from '../../workspace/quick-fix';
import { currentWorkspace } from '../../workspace/store';
import classes from './problems.module.css';
import { useProblems } from './store';

/** Opens the field at fault. */
export function showProblem({ file, path, line, column }: Problem): void {
  const key = draftOfFile(file)?.key;
  if (key && currentWorkspace().drafts.has(key)) openDraft(key, { file, path, line, column });
}

function ProblemRow({ problem }: { problem: Problem }): ReactNode {
  return (
    <div className={classes.row}>
      <UnstyledButton className={classes.problem} onClick={() => showProblem(problem)}>
        <SeverityIcon severity={problem.severity} />
        <span>
          {problem.message}{' '}
          <span className={classes.place}>
            {problem.file}
            {problem.line !== undefined && `:${problem.line}`} · {problem.code}
          </span>
        </span>
      </UnstyledButton>
      {problem.fix && (
        <Button size="compact-xs" variant="default" flex="none" maw={280} onClick={() => applyFix(problem)}>
          {problem.fix.label}
        </Button>
      )}
    </div>
  );
}

export function ProblemsPanel(): ReactNode {
  const problems = useProblems(({ all }) => all);
  if (problems.length === 0) {
    return (
      <Empty title="No problems">
        Drafts are checked as you type, for what a broker would refuse and for traps that it would accept.
      </Empty>
    );
  }
  return (
    <VirtualList label="Problems" items={problems} rowHeight={28}>
      {(problem) => <ProblemRow problem={problem} />}
    </VirtualList>
  );
}
