import { Button } from '@mantine/core';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import type { MessagePage, MessageRow } from '../../../../shared/api/traffic';
import { api } from '../../../host/link';
import { Empty } from '../../../ui/empty';
import { Tag } from '../../../ui/tag';
import { flush } from '../../../workspace/autosave';
import { useWorkspace } from '../../../workspace/store';
import { firstRange, PagedList } from '../paged-list';
import { pause, togglePause, useTraffic, useTrafficView } from '../store';
import { useFreshAnswer } from '../use-fresh-answer';
import { clockTime } from './clock-time';
import { Glimpse } from './glimpse';

const isSearching = ({ isComplete }: MessagePage): boolean => !isComplete;

function Row({ row: { time, topic, preview, retain, violation, traceId } }: { row: MessageRow }): ReactNode {
  return (
    <>
      <span className="dimmed">{clockTime(time)}</span>
      <Glimpse topic={topic} preview={preview} />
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
  const workspace = useWorkspace((state) => state.workspace);
  const [range, setRange] = useState(firstRange);
  const [saved, setSaved] = useState(workspace);
  useEffect(() => {
    const timer = setTimeout(() => void flush().then(() => setSaved(workspace)), 300);
    return () => clearTimeout(timer);
  }, [workspace]);
  const ask = useCallback(
    () => api.traffic.messages({ ...range, search, topic, pausedAt }),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- New messages and edited schemas make it ask again.
    [range, search, topic, pausedAt, revision, saved],
  );
  const { value: page, failure } = useFreshAnswer(ask, isSearching);
  const newest = page?.newest;
  useEffect(() => void (newest !== undefined && useTrafficView.setState({ newest })), [newest]);

  if (failure !== undefined) return <Empty title="The messages cannot be listed">{failure}</Empty>;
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
        Only the newest messages are kept{pausedAt === undefined ? '' : ', and the list is paused'}.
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
