import { lazy } from 'react';
import { starters } from '../../../shared/workspace/starters';
import type { Feature } from '../../frame/feature';
import { createDraft } from '../../frame/new-draft';

export const scriptFeature: Feature = {
  manual: 'policies#scripts',
  editors: { script: lazy(async () => ({ default: (await import('./script-editor')).ScriptEditor })) },
  commands: [
    {
      id: 'script.new',
      title: 'New script…',
      menu: 'File',
      creates: 'script',
      run: () => createDraft(starters.script),
    },
  ],
};
