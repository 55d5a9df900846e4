import { lazy } from 'react';
import { starters } from '../../shared/workspace/starters';
import type { Feature } from '../frame/feature';
import { createDraft } from '../workspace/new-draft';
import { designerCommands } from './commands';
import { forgetDraftsOnSwitch } from './store';

const PolicyEditor = lazy(async () => ({ default: (await import('./policy-editor')).PolicyEditor }));

export const designerFeature: Feature = {
  start: forgetDraftsOnSwitch,
  editors: { policy: PolicyEditor },
  commands: [
    {
      id: 'policy.newData',
      title: 'New data policy',
      menu: 'File',
      creates: 'policy',
      run: () => createDraft(starters.dataPolicy),
    },
    {
      id: 'policy.newBehavior',
      title: 'New behavior policy',
      menu: 'File',
      creates: 'policy',
      run: () => createDraft(starters.behaviorPolicy),
    },
    ...designerCommands,
  ],
};
