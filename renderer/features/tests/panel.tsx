import { Anchor, Button, Group, Progress, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Coverage } from '../../../shared/testing/coverage';
import { compareNaturally } from '../../../shared/text/natural-order';
import { draftsOf } from '../../../shared/workspace/workspace';
import { runCommand } from '../../frame/commands';
import { openDraft, showPanel } from '../../frame/layout';
import { Empty } from '../../ui/empty';
import { VirtualList } from '../../ui/virtual-list';
import { useWorkspace } from '../../workspace/store';
import { showInPolicy } from '../run';
import { Failures, OutcomeIcon, TestButtons } from './outcome-view';
import { runTests, useTests } from './store';
import classes from './tests.module.css';

function CoverageView({ coverage: { paths, pathsNotReached } }: { coverage: Coverage }): ReactNode {
  const reached = paths - pathsNotReached.length;
  return (
    <section aria-label="Coverage" className={classes.coverage}>
      <div>
        Tests reach {reached} of {paths} paths.
      </div>
      <Progress
        aria-label="Paths reached"
        size="sm"
        flex="none"
        value={paths === 0 ? 100 : (100 * reached) / paths}
      />
      {pathsNotReached.length > 0 && (
        <h2 className="eyebrow" style={{ marginTop: 8 }}>
          Not reached
        </h2>
      )}
      <div style={{ flex: 1, minHeight: 0 }}>
        <VirtualList label="Paths not reached" items={pathsNotReached} rowHeight={22}>
          {({ policyId, pointer, title }) => (
            <div style={{ paddingBottom: 2 }}>
              <Anchor component="button" fz="inherit" onClick={() => showInPolicy(policyId, pointer)}>
                {policyId}
              </Anchor>{' '}
              <span className="dimmed">{title}</span>
            </div>
          )}
        </VirtualList>
      </div>
    </section>
  );
}

export function TestsPanel(): ReactNode {
  const { report, failure } = useTests();
  const hasTests = useWorkspace(({ workspace }) => draftsOf(workspace, 'test').length > 0);
  if (!hasTests) {
    return (
      <Empty
        title="No tests yet"
        actions={
          <>
            <Button onClick={() => showPanel('run')}>Try a message</Button>
            <Button variant="default" onClick={() => runCommand('test.new')}>
              New test…
            </Button>
          </>
        }
      >
        Try a message in the Run panel and choose “Save as test”, or fill in a new one. Tests run again after
        every edit.
      </Empty>
    );
  }
  if (failure !== undefined) {
    return (
      <Empty
        title="The tests could not run"
        actions={<Button onClick={() => void runTests()}>Try again</Button>}
      >
        {failure}
      </Empty>
    );
  }
  if (!report) return <Empty title="Running the tests…" />;
  const tests = report.tests.toSorted(
    (a, b) => Number(a.status === 'passed') - Number(b.status === 'passed') || compareNaturally(a.id, b.id),
  );
  return (
    <div className={classes.panel}>
      <div style={{ flex: 1, minWidth: 0, paddingTop: 4 }}>
        <VirtualList label="Tests" items={tests} rowHeight={28}>
          {(outcome) => (
            <div className={classes.test}>
              <Group gap={8} wrap="nowrap" mih={22}>
                <OutcomeIcon outcome={outcome} />
                <UnstyledButton
                  className="truncate"
                  flex={1}
                  fz="inherit"
                  onClick={() => openDraft(outcome.file)}
                >
                  {outcome.id}
                </UnstyledButton>
                <TestButtons outcome={outcome} />
              </Group>
              <div style={{ paddingLeft: 23 }}>
                <Failures outcome={outcome} />
              </div>
            </div>
          )}
        </VirtualList>
      </div>
      <CoverageView coverage={report.coverage} />
    </div>
  );
}
