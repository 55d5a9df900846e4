import { Tabs } from '@mantine/core';
import { lazy, useState, type ReactNode } from 'react';
import type { Timeline } from '../../../shared/replay/timeline';
import { countOf } from '../../../shared/text/wording';
import { Boundary } from '../../ui/boundary';
import { Empty } from '../../ui/empty';
import { Tag } from '../../ui/tag';
import type { OffenderListProps } from './offenders/list';

export const OffenderList = lazy(async () => ({ default: (await import('./offenders/list')).OffenderList }));
const TimelineView = lazy(async () => ({ default: (await import('./charts/timeline-view')).TimelineView }));

interface Props extends Pick<OffenderListProps, 'offenders' | 'loadAll' | 'unit'> {
  /** Of the first view, which shows the children. */
  title: string;
  children: ReactNode;
  /** How many offenders there are, where `offenders` has only the worst. */
  offenderCount?: number;
  unlistedInvalid?: number;
  timeline?: Timeline;
}

function noteOn({ offenders, offenderCount = 0, unlistedInvalid, loadAll }: Props): string | undefined {
  const shown = countOf(offenders.length, 'offender');
  if (offenderCount > offenders.length)
    return `The worst ${shown} so far. ${loadAll ? 'The export has all.' : 'The rest follow at the end.'}`;
  if (!unlistedInvalid) return undefined;
  return `${shown}, and ${countOf(unlistedInvalid, 'invalid message')} from senders past that limit`;
}

/** What a replay or a shadow run found: its own summary, who is at fault, and when. It fills its parent. */
export function ResultViews(props: Props): ReactNode {
  const { title, children, offenders, offenderCount = offenders.length, timeline, loadAll, unit } = props;
  const [view, setView] = useState<string | null>('summary');
  return (
    <Tabs
      styles={{ tabLabel: { textAlign: 'left' } }}
      orientation="vertical"
      value={view}
      onChange={setView}
      flex={1}
      miw={0}
      mih={0}
      h="100%"
    >
      <Tabs.List aria-label="Results" flex="none" pt={4}>
        {[
          { value: 'summary', label: title },
          { value: 'offenders', label: 'Offenders' },
          { value: 'timeline', label: 'Over time' },
        ].map(({ value, label }) => (
          <Tabs.Tab key={value} value={value} fz={12} px={10} py={7}>
            {label}{' '}
            {value === 'offenders' && offenderCount > 0 && (
              <Tag tone="bad">{offenderCount.toLocaleString('en-US')}</Tag>
            )}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={view ?? ''} display="flex" miw={0}>
        <Boundary key={view}>
          {view === 'summary' && children}
          {view === 'timeline' && timeline && <TimelineView timeline={timeline} />}
          {view === 'offenders' &&
            (offenders.length > 0 ? (
              <OffenderList offenders={offenders} note={noteOn(props)} loadAll={loadAll} unit={unit} />
            ) : (
              <Empty title="No offenders">No data policy found a message invalid.</Empty>
            ))}
        </Boundary>
      </Tabs.Panel>
    </Tabs>
  );
}
