import { Button } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { takesDrafts } from '../../../shared/broker/connection';
import { runCommand } from '../../frame/commands';
import { api } from '../../host/link';
import { useAnswer } from '../../host/use-answer';
import { Empty } from '../../ui/empty';
import { flush } from '../../workspace/autosave';
import { chosenConnection, ConnectButtons, useBrokers } from '../brokers';
import { PlanView } from './plan-view';
import { planAgain, usePublish } from './store';

function NoBroker(): ReactNode {
  const actions = (
    <>
      <Button onClick={() => runCommand('sandbox.start')}>Use the sandbox</Button>
      <ConnectButtons fits={takesDrafts} />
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
  // eslint-disable-next-line react-hooks/exhaustive-deps -- A new function is what makes it plan again.
  const ask = useMemo(() => () => flush().then(() => api.publish.plan({ type })), [type, revision]);
  const { value, failure, pending } = useAnswer(ask, 50);
  if (value) return <PlanView plan={value} isStale={pending} />;
  if (failure === undefined) return <Empty title="Comparing with the broker…" />;
  const again = (
    <Button variant="default" loading={pending} onClick={planAgain}>
      Try again
    </Button>
  );
  return (
    <Empty title={type === 'rollback' ? 'This cannot be rolled back' : 'There is no plan'} actions={again}>
      {failure}
    </Empty>
  );
}

/** With the argument `rollback`, it shows the plan that takes back the last publish. */
export function ReviewPage({ argument }: { argument: string }): ReactNode {
  const { chosen, link } = useBrokers();
  const connection = useBrokers(chosenConnection);
  if (!connection || !takesDrafts(connection)) return <NoBroker />;
  if (link === 'connecting') return <Empty title={`Connecting to ${chosen}…`} />;
  return <Review key={chosen} type={argument === 'rollback' ? 'rollback' : 'publish'} />;
}
