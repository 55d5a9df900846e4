import { starters, type Starter } from '../../../shared/workspace/starters';
import type { Command, Feature } from '../../frame/feature';
import { createDraft } from '../../frame/new-draft';
import { showDialog } from '../../ui/dialog';
import { currentWorkspace } from '../../workspace/store';
import { rememberVocabulary, useLearned } from '../../workspace/vocabulary';
import { addCommands } from './add-commands';
import { designerCommands } from './commands';
import { PolicyEditor } from './policy-editor';
import { forgetDraftsOnSwitch, requestFocus } from './store';
import { TemplateForm } from './template-form';

async function createPolicy(starter: Starter): Promise<void> {
  const before = currentWorkspace();
  await createDraft(starter);
  if (currentWorkspace() !== before) requestFocus('form');
}

const commands: Command[] = [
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
];

export const designerFeature: Feature = {
  manual: 'designer',
  start() {
    forgetDraftsOnSwitch();
    rememberVocabulary();
  },
  // A workspace opens on a policy, so this editor is not loaded on demand.
  editors: { policy: PolicyEditor },
  // An Edge broker can add functions at any time.
  get commands() {
    return [...commands, ...addCommands()];
  },
};
