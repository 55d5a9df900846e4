import { UnstyledButton } from '@mantine/core';
import { useInterval } from '@mantine/hooks';
import { ChevronDown, ChevronRight, ShieldOff } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { countOf } from '../../../../shared/text/wording';
import type { TopicRow } from '../../../../shared/traffic/topic-tree';
import { api } from '../../../host/link';
import { SmallButton } from '../../../ui/small-button';
import { useBrokers } from '../../brokers';
import { discoverLive } from '../../discover';
import { firstRange, PagedList } from '../paged-list';
import { useTraffic, useTrafficView } from '../store';
import classes from '../traffic.module.css';
import { useThrottledQuery } from '../../../host/use-latest-query';

const pick = (topic: string | undefined): void => useTrafficView.setState({ topic });

const toggle = (path: string): void =>
  useTrafficView.setState(({ toggled }) => ({
    toggled: toggled.includes(path) ? toggled.filter((other) => other !== path) : [...toggled, path],
  }));

function onKey(key: string, row: TopicRow | undefined): boolean {
  if (key === 'Escape') pick(undefined);
  else if (row?.hasChildren && key === (row.isOpen ? 'ArrowLeft' : 'ArrowRight')) toggle(row.path);
  else if (row && key === 'ArrowLeft')
    pick(row.depth > 1 ? row.path.slice(0, row.path.lastIndexOf('/')) : undefined);
  else return false;
  return true;
}

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 2 });
const rateText = (perSecond: number): string =>
  perSecond < 0.05 ? '' : `${compact.format(Number(perSecond.toFixed(1)))}/s`;

function coverageText({ topics, uncovered }: TopicRow): string {
  if (topics === 1) return 'No policy covers this topic';
  return `No policy covers ${uncovered === topics ? '' : `${uncovered.toLocaleString('en-US')} of `}these ${countOf(topics, 'topic')}`;
}

function Level({ row }: { row: TopicRow }): ReactNode {
  const { path, name, depth, count, perSecond, uncovered, hasChildren, isOpen } = row;
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <>
      <Chevron
        className="dimmed"
        visibility={hasChildren ? undefined : 'hidden'}
        style={{ margin: `0 -6px 0 ${(depth - 1) * 12 - 4}px` }}
        onMouseDown={(event) => {
          event.stopPropagation();
          toggle(path);
        }}
      />
      <span className="truncate" style={{ flex: 1 }} title={path} onDoubleClick={() => toggle(path)}>
        {name || <i className="dimmed">empty</i>}
      </span>
      {uncovered > 0 && (
        <span role="img" aria-label={coverageText(row)} title={coverageText(row)} style={{ display: 'flex' }}>
          <ShieldOff
            color={`var(--${uncovered === row.topics ? 'warn' : 'dimmed'})`}
            style={{ width: 13, height: 13 }}
          />
        </span>
      )}
      <span className="dimmed">{count.toLocaleString('en-US')}</span>
      <span className={classes.rate}>{rateText(perSecond)}</span>
    </>
  );
}

function Uncovered({ count }: { count: number }): ReactNode {
  const discover = (): Promise<void> =>
    discoverLive(useBrokers.getState().chosen ?? '', useTrafficView.getState().filters);
  return (
    <div className={classes.uncovered}>
      <ShieldOff color="var(--warn)" />
      <span className="truncate" style={{ flex: 1 }} title={`No policy covers ${countOf(count, 'topic')}`}>
        {count.toLocaleString('en-US')} uncovered
      </span>
      <SmallButton run={discover}>Discover</SmallButton>
    </div>
  );
}

export function TopicTreeView(): ReactNode {
  const revision = useTraffic((state) => state.revision);
  const toggled = useTrafficView((view) => view.toggled);
  const topic = useTrafficView((view) => view.topic);
  const [range, setRange] = useState(firstRange);
  // Rates fall, and drafts change, also while no message comes.
  const [tick, setTick] = useState(0);
  useInterval(() => setTick((count) => count + 1), 1000, { autoInvoke: true });
  const { data: page } = useThrottledQuery({
    queryKey: ['traffic', 'topics', range, toggled, revision, tick],
    queryFn: () => api.traffic.topics({ ...range, toggled }),
  });
  return (
    <div className={classes.tree}>
      <UnstyledButton
        h={22}
        px={8}
        fz={12}
        flex="none"
        aria-pressed={topic === undefined}
        bg={topic === undefined ? 'var(--accent-soft)' : undefined}
        onClick={() => pick(undefined)}
      >
        All topics
        {page?.isFull && <span className="dimmed"> (too many to list)</span>}
      </UnstyledButton>
      {page && page.total > 0 && (
        <PagedList
          label="Topics"
          role="tree"
          page={page}
          onRange={setRange}
          isSelected={({ path }) => path === topic}
          onSelect={({ path }) => pick(path)}
          onKey={onKey}
          ariaOf={({ depth, hasChildren, isOpen }) => ({
            'aria-level': depth,
            'aria-expanded': hasChildren ? isOpen : undefined,
          })}
        >
          {(row) => <Level row={row} />}
        </PagedList>
      )}
      {page && page.uncovered > 0 && <Uncovered count={page.uncovered} />}
    </div>
  );
}
