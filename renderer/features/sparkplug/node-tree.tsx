import { UnstyledButton } from '@mantine/core';
import { useMemo, type KeyboardEvent, type ReactNode } from 'react';
import type { SessionReport } from '../../../shared/sparkplug/report';
import { countOf } from '../../../shared/text/wording';
import { Tag } from '../../ui/tag';
import { VirtualList } from '../../ui/virtual-list';
import classes from './sparkplug.module.css';
import { treeRows } from './tree-rows';

function moveByArrows(event: KeyboardEvent<HTMLButtonElement>): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  const item = event.currentTarget.parentElement;
  const next = (
    event.key === 'ArrowDown' ? item?.nextElementSibling : item?.previousElementSibling
  )?.querySelector('button');
  next?.focus();
  next?.click();
}

interface Props {
  report: SessionReport;
  picked: string;
  pick: (path: string) => void;
}

export function NodeTree({ report, picked, pick }: Props): ReactNode {
  const rows = useMemo(() => treeRows(report), [report]);
  return (
    <div className={classes.tree}>
      <VirtualList label="Groups, nodes and devices" items={rows} rowHeight={24}>
        {({ path, depth, name, online, detail, problems }) => (
          <UnstyledButton
            className={classes.node}
            style={{ paddingLeft: 10 + 14 * Math.max(0, depth - 1) }}
            aria-pressed={path === picked}
            title={path}
            onClick={() => pick(path)}
            onKeyDown={moveByArrows}
          >
            <span className="truncate" style={{ fontWeight: depth === 1 ? 600 : undefined }}>
              {name}
            </span>
            {problems > 0 && (
              <Tag tone="bad" title={countOf(problems, 'problem')}>
                {problems.toLocaleString('en-US')}
              </Tag>
            )}
            <span className={`dimmed ${classes.end}`}>{detail}</span>
            {online !== undefined && (
              <Tag tone={online ? 'good' : 'warn'}>{online ? 'online' : 'offline'}</Tag>
            )}
          </UnstyledButton>
        )}
      </VirtualList>
    </div>
  );
}
