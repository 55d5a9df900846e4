import { Copy, Link, Pencil, Trash2 } from 'lucide-react';
import type { Draft } from '../../../shared/workspace/draft';
import type { Command, Feature } from '../../frame/feature';
import { activeDraftKey, useLayout } from '../../frame/layout';
import { currentWorkspace } from '../../workspace/store';
import { deleteDraft, duplicateDraft, renameDraft, showUsages } from './actions';
import { Explorer } from './explorer';
import { UsedBySection } from './used-by';

const draftInFront = (): Draft | undefined =>
  currentWorkspace().drafts.get(activeDraftKey(useLayout.getState()) ?? '');

function draftCommand(id: string, title: string, act: (draft: Draft) => unknown, key?: string): Command {
  return {
    id: `draft.${id}`,
    title,
    keys: key === undefined ? undefined : [key],
    // In the explorer F2 means the row under the cursor, and the code editor has its own.
    keysApply: (target) => key !== 'F2' || !target.closest('[role="tree"], .monaco-editor'),
    menu: 'Edit',
    enabled: () => draftInFront() !== undefined,
    run(): unknown {
      const draft = draftInFront();
      return draft && act(draft);
    },
  };
}

export const explorerFeature: Feature = {
  Sidebar: Explorer,
  ExplorerSection: UsedBySection,
  commands: [
    draftCommand('rename', 'Rename this draft…', renameDraft, 'F2'),
    draftCommand('duplicate', 'Duplicate this draft…', duplicateDraft),
    draftCommand('delete', 'Delete this draft', deleteDraft),
    draftCommand('usedBy', 'Show what uses this draft', showUsages, 'shift+F12'),
  ],
  draftActions: [
    { title: 'Rename…', icon: Pencil, key: 'F2', run: renameDraft },
    { title: 'Duplicate…', icon: Copy, run: duplicateDraft },
    {
      title: 'Used by…',
      icon: Link,
      applies: ({ kind }) => kind !== 'test' && kind !== 'tracing' && kind !== 'environment',
      run: showUsages,
    },
    { title: 'Delete', icon: Trash2, key: 'Delete', run: deleteDraft },
  ],
};
