import { Button, Checkbox, Group, Stack, Text, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { TraceSummary } from '../../../../shared/api/sandbox-tracing';
import { runCommand } from '../../../frame/commands';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { Banner } from '../../../ui/banner';
import { ChoiceList } from '../../../ui/choice-list';
import { Empty } from '../../../ui/empty';
import { attempt } from '../../../ui/notify';
import { Split } from '../../../ui/split';
import { Tag } from '../../../ui/tag';
import { Waterfall } from '../../../ui/waterfall';
import { timeOfDay } from '../feed';
import { useSandbox } from '../store';
import { TracingMetrics, TracingNotices } from './metrics';

function ChosenTrace({ id }: { id: string }): ReactNode {
  const { data, error } = useLatestQuery({
    queryKey: ['sandbox', 'trace', id],
    queryFn: () => api.sandbox.trace({ id }),
  });
  if (!data) return error && <Empty title="No such trace">{error.message}</Empty>;
  return (
    <Stack h="100%" p="sm" gap={6} style={{ overflowY: 'auto' }}>
      <Text size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
        Trace <span className="mono">{data.traceId}</span>, from {data.clientId}
      </Text>
      <Waterfall key={data.spanId} root={data.root} />
    </Stack>
  );
}

const traceRow = ({ time, topic, outcome }: TraceSummary): ReactNode => (
  <>
    <span className="mono dimmed">{timeOfDay(time)}</span>
    <span className="mono truncate" style={{ flex: 1 }} title={topic}>
      {topic}
    </span>
    {outcome !== 'delivered' && <Tag tone="bad">{outcome}</Tag>}
  </>
);

function Traces(): ReactNode {
  const chosen = useSandbox((state) => state.traceId);
  const [search, setSearch] = useState('');
  const {
    data: status,
    error,
    refetch,
  } = useQuery({
    queryKey: ['sandbox', 'tracing'],
    queryFn: () => api.sandbox.tracing(),
    refetchInterval: 1000,
  });
  const refresh = (): void => void refetch();
  if (error || !status) return error && <Banner tone="bad">{error.message}</Banner>;
  const traces = status.traces.filter(({ topic, clientId, traceId, outcome }) =>
    [topic, clientId, traceId, outcome].some((text) => text.includes(search.trim())),
  );
  const list = traces.length > 0 && (
    <ChoiceList
      label="Traces"
      items={traces}
      keyOf={({ spanId }) => spanId}
      chosen={traces.find(({ traceId }) => traceId === chosen)?.spanId ?? chosen}
      onChoose={(traceId) => useSandbox.setState({ traceId })}
    >
      {traceRow}
    </ChoiceList>
  );
  return (
    <Stack h="100%" gap={0}>
      <TracingNotices status={status} onChange={refresh} />
      <Group px="sm" py={8} gap="md">
        <TextInput
          w={300}
          aria-label="Find a trace"
          placeholder="Topic, client id, trace id or outcome"
          leftSection={<Search />}
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
        />
        <Checkbox
          label="Trace every message, whatever tracing.xml says"
          checked={status.tracesAll}
          onChange={() => attempt(() => api.sandbox.traceAll(!status.tracesAll).then(refresh))}
        />
      </Group>
      <div style={{ flex: 1, minHeight: 0, borderBlock: '1px solid var(--line)' }}>
        {status.traces.length === 0 ? (
          <Empty title="No message has been traced yet">
            The sandbox traces the messages that tracing/tracing.xml samples, or all of them if you tick the
            box above. Then publish one.
          </Empty>
        ) : (
          <Split
            label="Resize the list of traces"
            side="left"
            size={340}
            min={200}
            pane={<Stack h="100%">{list || <Empty title="No recent trace matches" />}</Stack>}
          >
            {chosen ? (
              <ChosenTrace id={chosen} />
            ) : (
              <Empty title="Choose a message">Its waterfall appears here.</Empty>
            )}
          </Split>
        )}
      </div>
      <div style={{ flex: 'none', padding: '4px 12px' }}>
        <TracingMetrics status={status} />
      </div>
    </Stack>
  );
}

export function TracesPage(): ReactNode {
  const isRunning = useSandbox(({ running }) => running !== null);
  if (isRunning) return <Traces />;
  return (
    <Empty
      title="The sandbox is stopped"
      actions={
        <Button variant="default" onClick={() => runCommand('sandbox.start')}>
          Start it
        </Button>
      }
    >
      While it runs, this page shows the way of its latest messages through the policies to each subscriber.
    </Empty>
  );
}
