import { Check } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { environmentNames } from '../../../shared/environments/environment';
import type { Draft } from '../../../shared/workspace/draft';
import type { Feature } from '../../frame/feature';
import { Tag } from '../../ui/tag';
import { currentWorkspace, useWorkspace } from '../../workspace/store';
import { askToAddName, createEnvironment, showValues } from './actions';
import { chooseEnvironment, followEnvironment, followRename } from './choice';
import { askForEnvironment, EnvironmentStatus } from './switch';

const hasEnvironments = (): boolean => environmentNames(currentWorkspace()).length > 0;

function DraftBadge({ draft }: { draft: Draft }): ReactNode {
  const isChosen = useWorkspace(
    ({ environment }) => draft.kind === 'environment' && draft.id === environment,
  );
  return isChosen && <Tag tone="special">in use</Tag>;
}

export const environmentsFeature: Feature = {
  manual: 'environments',
  start: followEnvironment,
  editors: { environment: lazy(async () => ({ default: (await import('./editor')).EnvironmentEditor })) },
  Status: EnvironmentStatus,
  DraftBadge,
  onDraftMoved: followRename,
  draftActions: [
    {
      title: 'Use this environment',
      icon: Check,
      applies: ({ kind }) => kind === 'environment',
      run: ({ id }) => chooseEnvironment(id),
    },
  ],
  commands: [
    {
      id: 'environment.new',
      title: 'New environment…',
      menu: 'File',
      creates: 'environment',
      run: createEnvironment,
    },
    {
      id: 'environment.switch',
      title: 'Switch the environment…',
      keys: ['alt+s'],
      menu: 'View',
      enabled: hasEnvironments,
      run: askForEnvironment,
    },
    { id: 'environment.values', title: 'Edit environment values', menu: 'View', run: showValues },
    {
      id: 'environment.addName',
      title: 'Add a name to the environments…',
      enabled: hasEnvironments,
      run: askToAddName,
    },
  ],
};
