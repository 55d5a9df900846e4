import { Button, Stack } from '@mantine/core';
import { skipToken, type QueryFunctionContext } from '@tanstack/react-query';
import { useReducer, useState, type ReactNode } from 'react';
import { sandboxName } from '../../../shared/broker/connection';
import { supports } from '../../../shared/dialects';
import { runCommand } from '../../frame/commands';
import { api } from '../../host/link';
import { useLatestQuery } from '../../host/use-latest-query';
import { Empty } from '../../ui/empty';
import { Split } from '../../ui/split';
import { OfflineBanner, useBrokers } from '../brokers';
import { ClientDetails } from './details';
import { ClientList } from './list';

/** The user causes only the first fetch of a key. */
const isPoll = ({ client, queryKey }: QueryFunctionContext): boolean =>
  client.getQueryCache().find({ queryKey })?.isFetched() ?? false;

/** The sandbox is asked again every second. A real broker is asked only when the user wants it. */
function Clients({ broker }: { broker: string }): ReactNode {
  const isSandbox = broker === sandboxName;
  const [id, setId] = useState<string>();
  const [revision, refresh] = useReducer((count: number) => count + 1, 0);
  const refetchInterval = isSandbox && 1000;
  const list = useLatestQuery({
    queryKey: ['clients', 'list', broker, revision],
    queryFn: (context) => api.clients.list({ broker, isGlance: isPoll(context) }),
    refetchInterval,
  });
  const report = useLatestQuery({
    queryKey: ['clients', 'describe', broker, id, revision],
    queryFn:
      id === undefined
        ? skipToken
        : (context) => api.clients.describe({ broker, id, isGlance: isPoll(context) }),
    refetchInterval,
  });

  const hasNone = list.data?.ids.length === 0;
  return (
    <Split
      label="Resize the list of clients"
      side="left"
      size={280}
      min={180}
      pane={<ClientList broker={broker} list={list} chosen={id} onChoose={setId} onRefresh={refresh} />}
    >
      {report.data ? (
        <ClientDetails key={report.data.id} broker={broker} report={report.data} onChange={refresh} />
      ) : (
        <Empty title={report.error?.message ?? (hasNone ? `${broker} has no clients` : 'Choose a client')}>
          {hasNone
            ? 'A client appears here when it connects, and stays as long as its session does.'
            : 'Pick one on the left, or type its id, to see its session, subscriptions and behavior states.'}
        </Empty>
      )}
    </Split>
  );
}

export function ClientsPage(): ReactNode {
  const { chosen, link, info } = useBrokers();
  if (chosen !== undefined && link === 'online' && supports(info, 'clients'))
    return <Clients key={chosen} broker={chosen} />;
  return (
    <Stack h="100%" gap={0}>
      <OfflineBanner />
      <Empty
        title={link === 'online' ? `${chosen} does not tell of its clients` : 'No broker is connected'}
        actions={
          <Button variant="default" onClick={() => runCommand('sandbox.use')}>
            Use the sandbox
          </Button>
        }
      >
        Clients are shown for the sandbox, and for a HiveMQ with a REST address.
      </Empty>
    </Stack>
  );
}
