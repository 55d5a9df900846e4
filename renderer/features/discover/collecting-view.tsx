import { Button, Group, Loader, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DiscoveryPreview } from '../../../shared/api/discovery';
import { shareOf } from '../../../shared/replay/tally';
import { countOf } from '../../../shared/text/wording';
import { attempt } from '../../ui/notify';
import { Tag } from '../../ui/tag';
import { discard, stopAndReview } from './collect';
import classes from './discover.module.css';
import { useDiscovery } from './store';
import { nameOfSource, sizeOfGroup } from './words';

function Figure({ label, count, isBad }: { label: string; count?: number; isBad?: boolean }): ReactNode {
  return (
    <div className={classes.figure}>
      <dt>{label}</dt>
      <dd style={isBad && count ? { color: 'var(--bad)' } : undefined}>
        {count?.toLocaleString('en-US') ?? '–'}
      </dd>
    </div>
  );
}

function GroupsSoFar({ preview: { groups, kinds } }: { preview: DiscoveryPreview }): ReactNode {
  return (
    <ul aria-label="Groups so far" className={classes.soFar}>
      {groups.map((group) => (
        <li key={group.filter}>
          <span className="mono truncate">{group.filter}</span>
          {group.format !== 'json' && <Tag>{group.format}</Tag>}
          {group.offenders > 0 && <Tag tone="bad">{countOf(group.offenders, 'offender')}</Tag>}
          <span className="dimmed" style={{ marginLeft: 'auto' }}>
            {sizeOfGroup(group)}
          </span>
        </li>
      ))}
      {kinds > groups.length && (
        <li className="dimmed">and {countOf(kinds - groups.length, 'more group')}</li>
      )}
    </ul>
  );
}

export function CollectingView(): ReactNode {
  const { source, progress, isBusy } = useDiscovery();
  const { total = 0, preview, share = 0, perSecond = 0, trouble } = progress ?? {};
  const isLive = source !== undefined && 'broker' in source;
  const verb = isBusy ? 'Studying' : !isLive ? 'Reading' : progress ? 'Listening to' : 'Subscribing to';
  const advice =
    total === 0
      ? 'No message has come yet. The filter # leaves out topics that start with $.'
      : `${countOf(perSecond, 'message')} a second. Stop once each device has sent a few.`;
  return (
    <div className={classes.centre} data-top>
      <div className={classes.column}>
        <Group gap="xs" wrap="nowrap">
          <h1 className={classes.headline} style={{ flex: 1 }}>
            <Loader size={16} type={isLive && !isBusy ? 'bars' : 'oval'} />
            <span className="truncate">
              {verb} {nameOfSource(source)}
            </span>
          </h1>
          <Button variant="default" flex="none" onClick={() => attempt(discard)}>
            Cancel
          </Button>
          <Button flex="none" autoFocus onClick={() => isBusy || attempt(stopAndReview)} loading={isBusy}>
            Stop and review
          </Button>
        </Group>
        {trouble && (
          <div role="alert" className={classes.failure}>
            {trouble} Trying again. What is published meanwhile is missed.
          </div>
        )}
        <dl className={classes.figures}>
          <Figure label="Messages" count={total} />
          <Figure label="Devices" count={preview?.devices} />
          <Figure label="Kinds of message" count={preview?.kinds} />
          <Figure label="Offenders" count={preview?.offenders} isBad />
        </dl>
        {!isLive && <Progress aria-label="Progress" value={100 * share} />}
        <Text c="dimmed" size="xs">
          {isLive ? advice : `${shareOf(share, 1)} of the file.`}
          {progress && !preview && ' With so many topics, the groups are worked out at the end.'}
        </Text>
        {preview && preview.kinds > 0 && <GroupsSoFar preview={preview} />}
      </div>
    </div>
  );
}
