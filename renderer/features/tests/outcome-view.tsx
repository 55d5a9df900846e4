import { Button, Group, UnstyledButton } from '@mantine/core';
import { CircleCheck, CircleDashed, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeFailure, type TestOutcome } from '../../../shared/testing/report';
import { openDraft } from '../../frame/layout';
import { attempt } from '../../ui/notify';
import { acceptResults, openTestInRun } from './actions';
import classes from './tests.module.css';

export function OutcomeIcon({ outcome }: { outcome: TestOutcome | undefined }): ReactNode {
  if (!outcome) return <CircleDashed role="img" aria-label="not run" color="var(--dimmed)" />;
  const passed = outcome.status === 'passed';
  const Icon = passed ? CircleCheck : CircleX;
  return <Icon role="img" aria-label={outcome.status} color={passed ? 'var(--good)' : 'var(--bad)'} />;
}

export function Failures({ outcome: { file, failures } }: { outcome: TestOutcome }): ReactNode {
  return failures.map((failure, index) => (
    <UnstyledButton
      key={index}
      className={classes.failure}
      onClick={() => openDraft(file, { file, path: failure.path })}
    >
      {describeFailure(failure)}
    </UnstyledButton>
  ));
}

export function TestButtons({ outcome: { file, status, failures } }: { outcome: TestOutcome }): ReactNode {
  if (status === 'broken') return null;
  return (
    <Group gap={6} flex="none">
      {status === 'failed' && (
        <Button
          size="compact-xs"
          variant="default"
          title="Expect what happens now"
          onClick={() => attempt(() => acceptResults(file))}
        >
          Update test
        </Button>
      )}
      <Button
        size="compact-xs"
        variant="default"
        onClick={() => attempt(() => openTestInRun(file, failures[0]?.step))}
      >
        Open in Run
      </Button>
    </Group>
  );
}
