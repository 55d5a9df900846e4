import { FolderInput, ScrollText, Table2 } from 'lucide-react';
import { lazy } from 'react';
import { endingOf, type FailureMode } from '../../../shared/policy/edits/on-failure';
import type { Policy } from '../../../shared/policy/policy';
import type { Draft } from '../../../shared/workspace/draft';
import type { Feature } from '../../frame/feature';
import { activeDraftKey, useLayout } from '../../frame/layout';
import { currentWorkspace, onWorkspaceSwitch } from '../../workspace/store';
import { overviewCommands } from './commands';
import { blank, pageId, setSelected, useOverview } from './store';

const Overview = lazy(async () => ({ default: (await import('./overview')).Overview }));

const policyOf = (draft: Draft | undefined): Policy | undefined =>
  draft?.kind === 'policy' ? draft.policy : undefined;
const keyInFront = (): string => activeDraftKey(useLayout.getState()) ?? '';
const move = async (key: string): Promise<void> => (await import('./move-policy')).movePolicy(key);

export const switchPolicy = async (key: string, mode: FailureMode): Promise<void> =>
  (await import('./bulk-actions')).switchPolicies({ keys: [key], hidden: 0 }, mode);

export const overviewFeature: Feature = {
  manual: 'overview',
  start: () => onWorkspaceSwitch(() => useOverview.setState(blank, true)),
  onDraftMoved(from, to) {
    if (useOverview.getState().selected.has(from)) setSelected([to], true);
  },
  pages: [{ id: pageId, icon: Table2, title: () => 'Overview', View: Overview }],
  commands: [
    ...overviewCommands,
    {
      id: 'policy.move',
      title: 'Move this policy to other topics or clients…',
      enabled: () => policyOf(currentWorkspace().drafts.get(keyInFront())) !== undefined,
      run: () => move(keyInFront()),
    },
  ],
  draftActions: [
    {
      title: 'Move to another topic filter…',
      icon: FolderInput,
      applies: (draft) => policyOf(draft)?.kind === 'data',
      run: ({ key }) => move(key),
    },
    {
      title: 'Move to other clients…',
      icon: FolderInput,
      applies: (draft) => policyOf(draft)?.kind === 'behavior',
      run: ({ key }) => move(key),
    },
    {
      title: 'Only log invalid messages',
      icon: ScrollText,
      applies(draft: Draft): boolean {
        const policy = policyOf(draft);
        return policy?.kind === 'data' && endingOf(policy.onFailure) === 'drop';
      },
      run: ({ key }) => switchPolicy(key, 'log'),
    },
  ],
};
