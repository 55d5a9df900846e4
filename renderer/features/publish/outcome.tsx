import { Anchor, Button, CloseButton, Group, Progress, Text } from '@mantine/core';
import { CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeRun, draftsStillHoldIt } from '../../../shared/publish/run';
import { openPage } from '../../frame/layout';
import { Banner } from '../../ui/banner';
import { attempt } from '../../ui/notify';
import { showProblem } from '../problems';
import { restoreDrafts } from './pull';
import { usePublish } from './store';

const maxLines = 6;

/** The progress of a run, and then how it ended. */
export function Outcome(): ReactNode {
  const progress = usePublish((state) => state.progress);
  const outcome = usePublish((state) => state.outcome);
  const dismiss = (
    <CloseButton size="sm" aria-label="Dismiss" onClick={() => usePublish.setState({ outcome: undefined })} />
  );
  if (progress) {
    const { phase, done, total, label } = progress;
    return (
      <Group role="status" px="sm" py={8} gap="sm" wrap="nowrap">
        <Progress
          aria-label="Progress"
          w={160}
          flex="none"
          value={(100 * done) / total}
          color={phase === 'undo' ? 'orange' : undefined}
        />
        <Text size="xs" truncate>
          {phase === 'undo' ? 'Undoing' : 'Step'} {done + 1} of {total}: {label}
        </Text>
      </Group>
    );
  }
  if (outcome === undefined) return null;
  if (typeof outcome === 'string')
    return (
      <Banner tone="bad" actions={dismiss}>
        {outcome}
      </Banner>
    );
  const { status, type, failure, remains, problems, contested, wasReset } = outcome;
  const diagnostics = remains.slice(0, maxLines).map((line) => <div key={line}>{line}</div>);
  if (status === 'done' && !contested) {
    const tone = type === 'publish' && remains.length > 0 ? 'warn' : 'good';
    return (
      <Group
        role="status"
        px="sm"
        py={6}
        gap="xs"
        wrap="nowrap"
        fz="xs"
        c={`var(--${tone})`}
        bg={`var(--${tone}-soft)`}
      >
        {tone === 'good' ? <CircleCheck /> : <TriangleAlert />}
        <div style={{ flex: 1 }}>
          {describeRun(outcome)} {type === 'rollback' && draftsStillHoldIt} {diagnostics}
        </div>
        {type === 'rollback' && (
          <Button
            size="compact-xs"
            variant="default"
            flex="none"
            onClick={() => attempt(() => restoreDrafts(outcome.number))}
          >
            Restore the drafts
          </Button>
        )}
        {type === 'publish' && (
          <Button size="compact-xs" variant="default" onClick={() => openPage('publish', 'rollback')}>
            Roll back…
          </Button>
        )}
        {dismiss}
      </Group>
    );
  }
  return (
    <Banner tone={failure || contested ? 'bad' : 'accent'} actions={dismiss}>
      {failure}{' '}
      <b>{wasReset ? 'Choose "Leave it as it is", and then publish again.' : describeRun(outcome)}</b>{' '}
      {diagnostics}
      {remains.length > maxLines && <div>The history lists {remains.length - maxLines} more.</div>}
      {problems.slice(0, maxLines).map((problem, index) => (
        <Anchor
          key={index}
          component="button"
          display="block"
          fz="inherit"
          onClick={() => showProblem(problem)}
        >
          Open {problem.file}
          {problem.path && ` at ${problem.path}`}
        </Anchor>
      ))}
    </Banner>
  );
}
