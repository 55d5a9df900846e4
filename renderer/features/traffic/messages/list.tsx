import { Button } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import type { MessageRow } from '../../../../shared/api/traffic';
import { identityOf } from '../../../host/identity';
import { api } from '../../../host/link';
import { Empty } from '../../../ui/empty';
import { Tag } from '../../../ui/tag';
import { flush } from '../../../workspace/autosave';
import { useFilledWorkspace } from '../../../workspace/store';
import { firstRange, PagedList } from '../paged-list';
import { pause, togglePause, useTraffic, useTrafficView } from '../store';
import { useThrottledQuery } from '../../../host/use-latest-query';
import { clockTime } from './clock-time';
import { MessagePreview } from './message-preview';

function Row({ row: { time, topic, preview, retain, violation, traceId } }: { row: MessageRow }): ReactNode {
  return (
    <>
      <span className="dimmed">{clockTime(time)}</span>
      <MessagePreview topic={topic} preview={preview} />
      {traceId && (
        <Tag tone="special" title={`Trace ${traceId}`}>
          {traceId.slice(0, 7)}
        </Tag>
      )}
      {retain && <Tag>retained</Tag>}
      {violation !== undefined && (
        <Tag tone="bad" title={violation}>
          invalid
        </Tag>
      )}
    </>
  );
}

function select({ number }: MessageRow): void {
  pause();
  useTrafficView.setState({ selected: number });
}

function onKey(key: string): boolean {
  if (key === ' ') togglePause();
  else if (key === 'Escape') useTrafficView.setState({ selected: undefined, pausedAt: undefined });
  else return false;
  return true;
}

/** Newest first. Scrolling or picking a message pauses it, so that it holds still to be read. */
export function MessageList(): ReactNode {
  const { search, topic, pausedAt, selected } = useTrafficView();
  const revision = useTraffic((state) => (pausedAt === undefined ? state.revision : 0));
  const workspace = useFilledWorkspace();
  const [range, setRange] = useState(firstRange);
  const [saved, setSaved] = useState(workspace);
  useEffect(() => {
    const timer = setTimeout(() => void flush().then(() => setSaved(workspace)), 300);
    return () => clearTimeout(timer);
  }, [workspace]);
  const request = { ...range, search, topic, pausedAt };
  const { data: page, error } = useThrottledQuery({
    queryKey: ['traffic', 'messages', request, revision, identityOf(saved)],
    queryFn: () => api.traffic.messages(request),
    // The host searches a slice at a time.
    refetchInterval: ({ state }) => state.status === 'success' && !state.data?.isComplete && 1,
  });
  const newest = page?.newest;
  useEffect(() => void (newest !== undefined && useTrafficView.setState({ newest })), [newest]);

  if (error) return <Empty title="The messages cannot be listed">{error.message}</Empty>;
  if (!page || (page.total === 0 && (!page.isComplete || page.newest === 0)))
    return <Empty title="Looking…" />;
  if (page.total === 0) {
    const showAll = (): void =>
      useTrafficView.setState({ search: '', topic: undefined, pausedAt: undefined });
    return (
      <Empty
        title="No message matches"
        actions={
          <Button variant="default" onClick={showAll}>
            Show all
          </Button>
        }
      >
        Only the newest messages are buffered{pausedAt === undefined ? '' : ', and the list is paused'}.
      </Empty>
    );
  }
  return (
    <PagedList
      label="Messages"
      page={page}
      onRange={setRange}
      isSelected={({ number }) => number === selected}
      onSelect={select}
      onScrollAway={pause}
      subject={JSON.stringify([search, topic])}
      staysAtStart={pausedAt === undefined}
      onKey={onKey}
    >
      {(row) => <Row row={row} />}
    </PagedList>
  );
}
