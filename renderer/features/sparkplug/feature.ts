import { Factory } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../frame/feature';
import { addAndOpen } from '../../frame/new-draft';
import { currentWorkspace } from '../../workspace/store';

export const sparkplugFeature: Feature = {
  manual: 'sparkplug',
  pages: [
    {
      id: 'sparkplug',
      icon: Factory,
      title: () => 'Sparkplug',
      View: lazy(async () => ({ default: (await import('./capture-page')).CapturePage })),
    },
  ],
  commands: [
    {
      id: 'sparkplug.capture',
      title: 'Check the Sparkplug sessions in a capture…',
      menu: 'File',
      run: async () => (await import('./capture-check')).askToCheck(),
    },
    {
      id: 'sparkplug.draft',
      title: 'Add the policies that validate Sparkplug B',
      async run(): Promise<void> {
        const { sparkplugDrafts } = await import('../../../shared/sparkplug/drafts');
        addAndOpen(sparkplugDrafts(currentWorkspace()), 'add the Sparkplug policies');
      },
    },
  ],
};
