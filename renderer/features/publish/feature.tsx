import { Button } from '@mantine/core';
import {
  ArrowDown,
  Check,
  CircleDot,
  CloudDownload,
  CloudUpload,
  GitCompareArrows,
  GitMerge,
  Pencil,
  type LucideIcon,
} from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { itemOf } from '../../../shared/broker/broker-state';
import type { SyncState } from '../../../shared/publish/compare';
import type { Draft } from '../../../shared/workspace/draft';
import type { Feature } from '../../frame/feature';
import { openPage } from '../../frame/layout';
import { StatusItem } from '../../frame/status-item';
import { isOnline } from '../brokers';
import { review } from './open-review';
import { followViews, previewPull, resolveConflict, showContents } from './open-views';
import { restoreDrafts } from './pull';
import { conflicting, itemKeyOf, resolveNext } from './resolve-next';
import { followPublishing, usePublish } from './store';
import { UnfinishedNotice } from './unfinished-notice';

const ReviewPage = lazy(async () => ({ default: (await import('./review-page')).ReviewPage }));

const ContentsPage = lazy(async () => ({ default: (await import('./contents/contents-page')).ContentsPage }));
const PullPage = lazy(async () => ({ default: (await import('./pull-preview/pull-page')).PullPage }));
const MergePage = lazy(async () => ({ default: (await import('./merge/merge-page')).MergePage }));

const marks: Record<SyncState, [icon: LucideIcon, color: string, label: string]> = {
  new: [CircleDot, 'good', 'New'],
  changed: [Pencil, 'accent', 'Changed'],
  'in-sync': [Check, 'dimmed', 'In sync'],
  'changed-on-broker': [ArrowDown, 'warn', 'Changed on the broker'],
  conflict: [GitCompareArrows, 'bad', 'Conflict'],
};

function DraftBadge({ draft }: { draft: Draft }): ReactNode {
  const state = usePublish(({ states }) => states[draft.key]);
  if (!state) return null;
  const [Icon, color, label] = marks[state];
  return (
    <span role="img" aria-label={label} title={label} style={{ display: 'flex' }}>
      <Icon color={`var(--${color})`} style={{ width: 13, height: 13 }} />
    </span>
  );
}

function Status(): ReactNode {
  const count = usePublish(({ unpublished }) => unpublished);
  if (count === 0) return null;
  return (
    <StatusItem tone="accent" onClick={review}>
      {count.toLocaleString('en-US')} unpublished
    </StatusItem>
  );
}

function StatusEnd(): ReactNode {
  return (
    <Button size="compact-xs" px={10} leftSection={<CloudUpload />} onClick={review}>
      Publish…
    </Button>
  );
}

export const publishFeature: Feature = {
  manual: 'publishing',
  start() {
    followPublishing();
    followViews();
  },
  pages: [
    {
      id: 'publish',
      icon: CloudUpload,
      title: (argument) => (argument === 'rollback' ? 'Roll back' : 'Publish'),
      View: ReviewPage,
    },
    { id: 'contents', icon: GitCompareArrows, title: () => 'Drafts and broker', View: ContentsPage },
    { id: 'pull', icon: CloudDownload, title: () => 'Pull', View: PullPage },
    { id: 'merge', icon: GitMerge, title: (key) => `Resolve ${itemOf(key).id}`, View: MergePage },
  ],
  commands: [
    { id: 'publish.review', title: 'Review and publish…', keys: ['alt+p'], menu: 'Broker', run: review },
    { id: 'publish.compare', title: 'Compare with the broker', menu: 'Broker', run: () => showContents() },
    { id: 'publish.pull', title: 'Pull from the broker…', menu: 'Broker', run: () => previewPull() },
    {
      id: 'publish.resolve',
      title: 'Resolve a conflict with the broker…',
      enabled: () => conflicting().length > 0,
      run: resolveNext,
    },
    {
      id: 'publish.rollback',
      title: 'Roll back the last publish…',
      menu: 'Broker',
      enabled: isOnline,
      run: () => openPage('publish', 'rollback'),
    },
    {
      id: 'publish.restore-drafts',
      title: 'Restore the drafts after the last rollback',
      enabled: isOnline,
      run: () => restoreDrafts(),
    },
    {
      id: 'publish.copy-markdown',
      title: 'Copy the plan as Markdown',
      run: async () => (await import('./copy-markdown')).copyNewPlan(),
    },
  ],
  draftActions: [
    {
      title: 'Compare with the broker',
      icon: GitCompareArrows,
      applies: ({ key }) => key in usePublish.getState().states,
      run: ({ key }) => showContents({ key: itemKeyOf(key) }),
    },
    {
      title: 'Resolve the conflict…',
      icon: GitMerge,
      applies: ({ key }) => usePublish.getState().states[key] === 'conflict',
      run: ({ key }) => resolveConflict(itemKeyOf(key) ?? ''),
    },
  ],
  Notice: UnfinishedNotice,
  Status,
  StatusEnd,
  DraftBadge,
};
