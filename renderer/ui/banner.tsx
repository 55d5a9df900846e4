import { Group } from '@mantine/core';
import { Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  tone: 'bad' | 'warn' | 'accent';
  children: ReactNode;
  actions?: ReactNode;
}

/** A strip across the top of a view, for a state that lasts. */
export function Banner({ tone, children, actions }: Props): ReactNode {
  return (
    <Group
      role="alert"
      gap="xs"
      px="sm"
      py={6}
      fz="xs"
      wrap="nowrap"
      flex="none"
      c={`var(--${tone})`}
      bg={`var(--${tone}-soft)`}
    >
      {tone === 'accent' ? <Info /> : <TriangleAlert />}
      <div style={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>{children}</div>
      {actions}
    </Group>
  );
}
