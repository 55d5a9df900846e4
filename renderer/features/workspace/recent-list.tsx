import { NavLink, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Folder } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../host/link';
import { attempt } from '../../ui/notify';
import { switchWorkspace } from './session';

export function RecentList({ onOpened }: { onOpened?: () => void }): ReactNode {
  const { data: recent } = useQuery({
    queryKey: ['workspace', 'recent'],
    queryFn: () => api.workspace.recent(),
  });
  if (recent?.length === 0) {
    return (
      <Text c="dimmed" size="xs">
        Workspaces that you open are listed here.
      </Text>
    );
  }
  return recent?.map(({ folder, name }) => (
    <NavLink
      key={folder}
      component="button"
      py={4}
      label={name}
      description={folder}
      noWrap
      leftSection={<Folder />}
      onClick={() => attempt(() => switchWorkspace(() => api.workspace.open({ folder })).then(onOpened))}
    />
  ));
}
