import { Button, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { keyOf } from '../../../shared/broker/broker-state';
import { describeStatus, type Run } from '../../../shared/publish/run';
import { describeStep } from '../../../shared/publish/step';
import { openPage } from '../../frame/layout';
import { api } from '../../host/link';
import { ActionTag } from '../../ui/action-tag';
import { Banner } from '../../ui/banner';
import { Empty } from '../../ui/empty';
import { Tag, type Tone } from '../../ui/tag';
import { useWorkspace } from '../../workspace/store';
import classes from './history.module.css';

const tones: Partial<Record<Run['status'], Tone>> = { done: 'good', undone: 'warn', unfinished: 'bad' };
const maxSteps = 12;

function Entry({ run, canRollBack }: { run: Run; canRollBack: boolean }): ReactNode {
  const { number, undoes, steps } = run;
  return (
    <li className={classes.run}>
      <Group gap="xs" mih={22}>
        <b>{undoes === undefined ? `Publish ${number}` : `Rollback of publish ${undoes}`}</b>
        <Tag tone={tones[run.status]}>{describeStatus(run)}</Tag>
        <Text size="xs" c="dimmed" flex={1}>
          {new Date(run.startedAt).toLocaleString()}, by {run.user}
        </Text>
        {canRollBack && (
          <Button size="compact-xs" variant="default" onClick={() => openPage('publish', 'rollback')}>
            Roll back…
          </Button>
        )}
      </Group>
      <Group gap="4px 14px" fz="xs">
        {steps.slice(0, maxSteps).map((step) => (
          <Group key={keyOf(step)} gap={5} wrap="nowrap" maw={300} title={describeStep(step)}>
            <ActionTag action={step.action} /> <span className="truncate">{step.id}</span>
          </Group>
        ))}
        {steps.length > maxSteps && <span className="dimmed">and {steps.length - maxSteps} more</span>}
      </Group>
      {[run.failure ?? [], run.remains].flat().map((line) => (
        <Text key={line} size="xs" c="dimmed">
          {line}
        </Text>
      ))}
    </li>
  );
}

/** What this workspace has published to one broker, newest first. */
export function History({ name, canRollBack }: { name: string; canRollBack: boolean }): ReactNode {
  const folder = useWorkspace((state) => state.folder);
  const { data: runs, error } = useQuery({
    queryKey: ['publish', 'history', folder, name],
    queryFn: () => api.publish.history({ name }),
    meta: { refetchOn: 'publish.changed' },
  });
  if (error) return <Banner tone="bad">{error.message}</Banner>;
  if (!runs) return null;
  if (runs.length === 0)
    return (
      <Empty title="No publishes yet">
        Each publish from this workspace to {name} is listed here, and the last one can be rolled back.
      </Empty>
    );
  const last = runs.find(({ type, status }) => type === 'publish' && status === 'done');
  return (
    <ul aria-label="History" className={classes.history} tabIndex={0}>
      {runs.map((run) => (
        <Entry key={run.number} run={run} canRollBack={canRollBack && run === last} />
      ))}
    </ul>
  );
}
