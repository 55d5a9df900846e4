import { lazy, useState, type ComponentType, type ReactNode } from 'react';
import { starters, type Starter } from '../../shared/workspace/starters';
import { showDialog } from '../frame/dialog';
import type { Feature } from '../frame/feature';
import { attempt } from '../frame/notify';
import { createDraft } from '../workspace/new-draft';
import { currentWorkspace } from '../workspace/store';
import { designerCommands } from './commands';
import { forgetDraftsOnSwitch, requestFocus } from './store';
import { TemplateForm } from './template-form';
import { keepVocabulary, useLearned } from './vocabulary';

type Editor = ComponentType<{ draftKey: string }>;

let loaded: Editor | undefined;
const load = async (): Promise<Editor> => (loaded = (await import('./policy-editor')).PolicyEditor);
const LazyEditor = lazy(async () => ({ default: await load() }));

/** React holds back what has suspended for a moment, so an editor that is here already must not suspend. */
function PolicyEditor({ draftKey }: { draftKey: string }): ReactNode {
  const [View] = useState(() => loaded ?? LazyEditor);
  return <View draftKey={draftKey} />;
}

async function createPolicy(starter: Starter): Promise<void> {
  const before = currentWorkspace();
  await createDraft(starter);
  if (currentWorkspace() !== before) requestFocus('form');
}

export const designerFeature: Feature = {
  start() {
    forgetDraftsOnSwitch();
    keepVocabulary();
    // A workspace opens on a policy, so its editor loads while the host sends the files.
    attempt(load);
  },
  editors: { policy: PolicyEditor },
  commands: [
    {
      id: 'policy.newData',
      title: 'New data policy…',
      menu: 'File',
      creates: 'policy',
      run: () => createPolicy(starters.dataPolicy),
    },
    {
      id: 'policy.newBehavior',
      title: 'New behavior policy…',
      menu: 'File',
      creates: 'policy',
      run: () => createPolicy(starters.behaviorPolicy),
    },
    {
      id: 'policy.newFromTemplate',
      title: 'New policy from a template…',
      keys: ['alt+n'],
      menu: 'File',
      creates: 'policy',
      run: () => showDialog('New policy from a template', (close) => <TemplateForm close={close} />, 620),
    },
    {
      id: 'designer.forgetVocabulary',
      title: 'Forget the Edge broker’s variables and functions',
      enabled: () => useLearned.getState().learned !== null,
      run: () => useLearned.setState({ learned: null }),
    },
    ...designerCommands,
  ],
};
