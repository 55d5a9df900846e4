import { Group } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { Empty } from '../../ui/empty';
import { Tag, type Tone } from '../../ui/tag';
import { VirtualList } from '../../ui/virtual-list';
import { useSandbox } from './store';

interface Row {
  time: number;
  tag: string;
  tone: Tone | undefined;
  /** The policy or client that it is about, if any. */
  subject: string;
  text: string;
}

export const timeOfDay = (time: number): string => new Date(time).toLocaleTimeString('en-GB');

/** The log or the client events: those rows that the filter lets through, newest first. */
export function Feed({ label, rows }: { label: string; rows: readonly Row[] }): ReactNode {
  const search = useSandbox((state) => state.search.toLowerCase());
  const shown = useMemo(
    () =>
      rows
        .filter(({ tag, subject, text }) => `${tag} ${subject} ${text}`.toLowerCase().includes(search))
        .reverse(),
    [rows, search],
  );
  if (shown.length === 0) return <Empty title="No line matches">Change or clear the filter.</Empty>;
  return (
    <VirtualList label={label} items={shown} rowHeight={24}>
      {({ time, tag, tone, subject, text }) => (
        <Group gap={8} px="sm" py={3} wrap="nowrap" align="baseline" className="mono">
          <span className="dimmed">{timeOfDay(time)}</span>
          <Tag tone={tone}>{tag}</Tag>
          {subject && (
            <span className="dimmed truncate" style={{ flex: 'none', maxWidth: 180 }} title={subject}>
              {subject}
            </span>
          )}
          <span style={{ overflowWrap: 'anywhere' }}>{text}</span>
        </Group>
      )}
    </VirtualList>
  );
}
