import { Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { AuditEntry } from '../../../shared/broker/audit-line';
import { countOf } from '../../../shared/text/wording';
import { api } from '../../host/link';
import { useLatestQuery } from '../../host/use-latest-query';
import { Banner } from '../../ui/banner';
import { Empty } from '../../ui/empty';
import { VirtualList } from '../../ui/virtual-list';

function Line({ entry: { time, user, ip, node, source, event } }: { entry: AuditEntry }): ReactNode {
  return (
    <Group
      gap="sm"
      px="sm"
      py={3}
      wrap="nowrap"
      align="baseline"
      fz="xs"
      title={`${time}, from ${ip}, ${source}`}
    >
      <span className="mono dimmed">{time.slice(11, 19)}</span>
      <span className="truncate" style={{ flex: '0 0 90px' }}>
        {user}
      </span>
      <span className="truncate dimmed" style={{ flex: '0 0 150px' }}>
        {node}
      </span>
      <span
        style={{
          overflowWrap: 'anywhere',
          color: /^(Failed|Could not)/.test(event) ? 'var(--bad)' : undefined,
        }}
      >
        {event}
      </span>
    </Group>
  );
}

export function AuditPage(): ReactNode {
  const [file, setFile] = useState<string>();
  const [search, setSearch] = useState('');
  const { data, error } = useLatestQuery({
    queryKey: ['audit', file, search],
    queryFn: () => api.audit.read({ file, search }),
    meta: { refetchOn: 'publish.changed' },
  });
  if (error) return <Banner tone="bad">{error.message}</Banner>;
  if (!data) return null;
  const { files, entries, total, folder } = data;
  if (files.length === 0)
    return (
      <Empty title="The audit log is empty">
        All that Sluice does on a broker is noted here, and in {folder}.
      </Empty>
    );
  return (
    <Stack h="100%" gap={0}>
      <Group px="sm" py={8} gap="xs" wrap="nowrap" style={{ borderBottom: '1px solid var(--line)' }}>
        <NativeSelect
          aria-label="File"
          flex="none"
          data={files}
          value={file ?? files[0]}
          onChange={(event) => setFile(event.currentTarget.value)}
        />
        <TextInput
          aria-label="Search the audit log"
          placeholder="Search"
          flex="0 0 240px"
          leftSection={<Search />}
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
        />
        <Text size="xs" c="dimmed" truncate>
          {total > entries.length && `The newest ${entries.length.toLocaleString('en-US')} of `}
          {countOf(total, 'line')}, in {folder}
        </Text>
      </Group>
      <div style={{ flex: 1, minHeight: 0 }}>
        <VirtualList label="Audit log" items={entries} rowHeight={24}>
          {(entry) => <Line entry={entry} />}
        </VirtualList>
      </div>
    </Stack>
  );
}
