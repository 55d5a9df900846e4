import { ActionIcon, Group, Stack, Text, TextInput } from '@mantine/core';
import { RefreshCw, Search } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { shownClients } from '../../../shared/api/clients';
import type { ClientList as Listed } from '../../../shared/broker/clients';
import { countOf } from '../../../shared/text/wording';
import { identityOf } from '../../host/identity';
import { api } from '../../host/link';
import { useLatestQuery, type LatestQuery } from '../../host/use-latest-query';
import { Banner } from '../../ui/banner';
import { ChoiceList } from '../../ui/choice-list';
import { chosenConnection, LinkDot, UnverifiedTag, useBrokers } from '../brokers';

interface Props {
  broker: string;
  list: LatestQuery<Listed>;
  chosen: string | undefined;
  onChoose: (id: string) => void;
  onRefresh: () => void;
}

function summaryOf({ ids, isComplete }: Listed, matching: number): string {
  const all = `${isComplete ? '' : 'over '}${countOf(ids.length, 'client')}`;
  const shown = Math.min(matching, shownClients);
  return shown === ids.length
    ? all
    : `${shown} of ${all}${matching > shown ? '. Search for the others.' : ''}`;
}

export function ClientList({ broker, list, chosen, onChoose, onRefresh }: Props): ReactNode {
  const connection = useBrokers(chosenConnection);
  const [search, setSearch] = useState('');
  const matching = useMemo(() => {
    const wanted = search.toLowerCase();
    return list.data?.ids.filter((id) => id.toLowerCase().includes(wanted)) ?? [];
  }, [list.data, search]);
  const ids = useMemo(() => matching.slice(0, shownClients), [matching]);
  // HiveMQ tells the state of one client at a time, so only those in the list are asked about.
  const { data: states } = useLatestQuery(
    {
      queryKey: ['clients', 'online', broker, identityOf(ids)],
      queryFn: async () => {
        const online = await api.clients.online({ broker, ids });
        return new Map(ids.map((id) => [id, online.includes(id)]));
      },
    },
    search ? 300 : 0,
  );

  return (
    <Stack h="100%" gap={0}>
      <Group p={8} pb={4} gap={6} wrap="nowrap">
        <TextInput
          flex={1}
          aria-label="Find a client"
          placeholder="Client id"
          leftSection={<Search />}
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
          onKeyDown={({ key }) =>
            key === 'Enter' && search && onChoose(ids.length === 1 ? (ids[0] ?? search) : search)
          }
        />
        <ActionIcon aria-label="Refresh" title="Refresh" onClick={onRefresh}>
          <RefreshCw />
        </ActionIcon>
      </Group>
      {list.error && <Banner tone="warn">{list.error.message}</Banner>}
      {ids.length > 0 && (
        <ChoiceList label="Clients" items={ids} keyOf={(id) => id} chosen={chosen} onChoose={onChoose}>
          {(id) => (
            <>
              <LinkDot link={states?.get(id) ? 'online' : 'offline'} />
              <span className="truncate" style={{ flex: 1 }} title={id}>
                {id}
              </span>
              <small className="dimmed">{states?.has(id) && (states.get(id) ? 'online' : 'offline')}</small>
            </>
          )}
        </ChoiceList>
      )}
      <Text size="xs" c="dimmed" px="sm" py={6} mt="auto">
        {broker} <UnverifiedTag connection={connection} />·{' '}
        {list.data ? summaryOf(list.data, matching.length) : list.isPending && 'asking…'}
      </Text>
    </Stack>
  );
}
