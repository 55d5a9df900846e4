import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { takesDrafts } from '../../../shared/broker/connection';
import { runCommand } from '../../frame/commands';
import { api } from '../../host/link';
import { useLatestQuery } from '../../host/use-latest-query';
import { Empty } from '../../ui/empty';
import { flush } from '../../workspace/autosave';
import { chosenConnection, ConnectButtons, useBrokers } from '../brokers';
import { PlanView } from './plan-view';
import { planAgain, usePublish } from './store';

function NoBroker(): ReactNode {
  const actions = (
    <>
      <Button onClick={() => runCommand('sandbox.use')}>Use the sandbox</Button>
      <ConnectButtons filter={takesDrafts} />
    </>
  );
  return (
    <Empty title="Where should the drafts go?" actions={actions}>
      Try them in the built-in sandbox, or connect to HiveMQ or MAPS. You see every change before it is made.
    </Empty>
  );
}

function Review({ type }: { type: 'publish' | 'rollback' }): ReactNode {
  const revision = usePublish((state) => state.revision);
  const {
    data: plan,
    error,
    isPending,
  } = useLatestQuery(
    {
      queryKey: ['publish', 'plan', type, revision],
      queryFn: () => flush().then(() => api.publish.plan({ type })),
    },
    50,
  );
  if (plan) return <PlanView plan={plan} isStale={isPending} />;
  if (!error) return <Empty title="Comparing with the broker…" />;
  const again = (
    <Button variant="default" loading={isPending} onClick={planAgain}>
      Try again
    </Button>
  );
  return (
    <Empty title={type === 'rollback' ? 'This cannot be rolled back' : 'There is no plan'} actions={again}>
      {error.message}
    </Empty>
  );
}

/** With the argument `rollback`, it shows the plan that rolls back the last publish. */
export function ReviewPage({ argument }: { argument: string }): ReactNode {
  const { chosen, link } = useBrokers();
  const connection = useBrokers(chosenConnection);
  if (!connection || !takesDrafts(connection)) return <NoBroker />;
  if (link === 'connecting') return <Empty title={`Connecting to ${chosen}…`} />;
  return <Review key={chosen} type={argument === 'rollback' ? 'rollback' : 'publish'} />;
}
