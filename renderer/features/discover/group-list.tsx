import { Checkbox, UnstyledButton } from '@mantine/core';
import { TriangleAlert } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { reasonToSkip } from '../../../shared/discovery/drafts';
import type { Findings, Group } from '../../../shared/discovery/findings';
import { countOf } from '../../../shared/text/wording';
import { Tag } from '../../ui/tag';
import { VirtualList } from '../../ui/virtual-list';
import { useFilledWorkspace } from '../../workspace/store';
import classes from './discover.module.css';
import { reviewGroup } from './review';
import { useDiscovery } from './store';
import { sizeOfGroup } from './words';

const select = (selected: string | undefined): void => useDiscovery.setState({ selected });

function GroupRow({ group, offenders }: { group: Group; offenders: number }): ReactNode {
  const { filter, format } = group;
  const isSelected = useDiscovery(({ selected }) => selected === filter);
  const isSkipped = useDiscovery(({ reviews }) => reviews.get(filter)?.isSkipped ?? false);
  const isLeftOut = reasonToSkip(useFilledWorkspace(), group) !== undefined;
  return (
    <div className={classes.group} data-selected={isSelected || undefined}>
      <Checkbox
        aria-label={`Create drafts for ${filter}`}
        disabled={isLeftOut}
        checked={!isSkipped && !isLeftOut}
        onChange={(event) => reviewGroup(group, { isSkipped: !event.currentTarget.checked })}
      />
      <UnstyledButton aria-current={isSelected} title={filter} onClick={() => select(filter)}>
        <span className={classes.line}>
          <span className={`mono ${classes.filter}`}>{filter}</span>
          {offenders > 0 && (
            <Tag tone="bad" title={countOf(offenders, 'offender')}>
              {offenders.toLocaleString('en-US')}
            </Tag>
          )}
        </span>
        <span className={classes.line}>
          <span className="truncate dimmed">{sizeOfGroup(group)}</span>
          {isLeftOut && (format === 'json' ? <Tag tone="good">drafted</Tag> : <Tag>{format}</Tag>)}
        </span>
      </UnstyledButton>
    </div>
  );
}

export function GroupList({ findings: { groups, offenders } }: { findings: Findings }): ReactNode {
  const showsAll = useDiscovery(({ selected }) => selected === undefined);
  const counts = useMemo(() => {
    const byFilter = new Map<string, number>();
    for (const { filter } of offenders) byFilter.set(filter, (byFilter.get(filter) ?? 0) + 1);
    return byFilter;
  }, [offenders]);
  return (
    <div className={classes.groups}>
      <div className={classes.group} data-selected={showsAll || undefined}>
        <TriangleAlert color={`var(--${offenders.length > 0 ? 'bad' : 'dimmed'})`} />
        <UnstyledButton aria-current={showsAll} onClick={() => select(undefined)}>
          <span className={classes.line}>
            <b>All offenders</b>
            <Tag tone={offenders.length > 0 ? 'bad' : 'plain'}>
              {offenders.length.toLocaleString('en-US')}
            </Tag>
          </span>
        </UnstyledButton>
      </div>
      <h2 className="eyebrow">Groups</h2>
      <div style={{ flex: 1, minHeight: 0 }}>
        <VirtualList label="Groups" items={groups} rowHeight={50}>
          {(group) => <GroupRow group={group} offenders={counts.get(group.filter) ?? 0} />}
        </VirtualList>
      </div>
    </div>
  );
}
