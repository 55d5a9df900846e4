import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Tag, type Tone } from '../frame/tag';

interface Props {
  time: number;
  tag: string;
  tone: Tone | undefined;
  /** The policy or client that it is about. */
  subject: string | undefined;
  children: string;
}

export const timeOfDay = (time: number): string => new Date(time).toLocaleTimeString('en-GB');

/** A line of the log, or of the client events. */
export function FeedRow({ time, tag, tone, subject, children }: Props): ReactNode {
  return (
    <Group gap={8} px="sm" py={3} wrap="nowrap" align="baseline" className="mono">
      <span className="dimmed">{timeOfDay(time)}</span>
      <Tag tone={tone}>{tag}</Tag>
      <span className="dimmed truncate" style={{ flex: 'none', maxWidth: 180 }} title={subject}>
        {subject}
      </span>
      <span style={{ overflowWrap: 'anywhere' }}>{children}</span>
    </Group>
  );
}
