import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  help?: string;
  /** Shown in the place of the help. */
  error?: string;
  children: ReactNode;
}

export const SettingRow = ({ title, help, error, children }: Props): ReactNode => (
  <Group role="group" aria-label={title} justify="space-between" wrap="nowrap">
    <div style={{ flex: 1 }}>
      <Text>{title}</Text>
      {error ? (
        <Text size="xs" c="var(--bad)" role="alert">
          {error}
        </Text>
      ) : (
        <Text size="xs" c="dimmed">
          {help}
        </Text>
      )}
    </div>
    {children}
  </Group>
);
