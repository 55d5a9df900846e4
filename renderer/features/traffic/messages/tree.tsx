import { UnstyledButton } from '@mantine/core';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { TopicRow } from '../../../../shared/traffic/topic-tree';
import { api } from '../../../host/link';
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

function Level({ row: { path, name, depth, count, hasChildren, isOpen } }: { row: TopicRow }): ReactNode {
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
      <span className="dimmed">{count.toLocaleString('en-US')}</span>
    </>
  );
}

export function TopicTreeView(): ReactNode {
  const revision = useTraffic((state) => state.revision);
  const toggled = useTrafficView((view) => view.toggled);
  const topic = useTrafficView((view) => view.topic);
  const [range, setRange] = useState(firstRange);
  const { data: page } = useThrottledQuery({
    queryKey: ['traffic', 'topics', range, toggled, revision],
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
    </div>
  );
}
