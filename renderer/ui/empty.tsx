import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** What a view shows when it has nothing to show: why, and what to do next. */
export function Empty({
  title,
  children,
  actions,
}: {
  title: string;
  children?: ReactNode;
  actions?: ReactNode;
}): ReactNode {
  return (
    <Stack
      h="100%"
      flex={1}
      align="center"
      justify="safe center"
      gap={6}
      p="xs"
      mih={0}
      ta="center"
      style={{ overflowY: 'auto' }}
    >
      <Text fw={600}>{title}</Text>
      {children && (
        <Text c="dimmed" size="xs" maw={440}>
          {children}
        </Text>
      )}
      {actions && (
        <Group gap="xs" mt={6} justify="center">
          {actions}
        </Group>
      )}
    </Stack>
  );
}
