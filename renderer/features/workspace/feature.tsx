import type { Command, Feature } from '../../frame/feature';
import { openDraft, useLayout } from '../../frame/layout';
import { api } from '../../host/link';
import { pickPath } from '../../host/path-picker';
import { showDialog } from '../../ui/dialog';
import { isTextField } from '../../ui/focus';
import { notify } from '../../ui/notify';
import { flush } from '../../workspace/autosave';
import { nextRedo, nextUndo, redo, undo, type Entry } from '../../workspace/history';
import { currentWorkspace } from '../../workspace/store';
import { askForNewWorkspace } from './new-workspace';
import { RecentList } from './recent-list';
import { SaveNotices, SaveStatus } from './save-status';
import { followHost, switchWorkspace } from './session';
import { Welcome } from './welcome';

const always = (): boolean => true;

async function askToOpen(): Promise<void> {
  const folder = await pickPath({ title: 'Open a workspace', kind: 'folder' });
  if (folder) await switchWorkspace(() => api.workspace.open({ folder }));
}

/** A field that edits no draft keeps its own undo. Inside an editor, such a field says so with data-own-undo. */
const editsDraft = (target: Element): boolean =>
  !isTextField(target) ||
  (target.closest('[data-edits-draft]') !== null && !target.closest('[data-own-undo]'));

function historyCommand(
  title: string,
  keys: string[],
  next: typeof nextUndo,
  take: (entry: Entry) => void,
): Command {
  return {
    id: `edit.${title.toLowerCase()}`,
    title,
    keys,
    keysApply: editsDraft,
    menu: 'Edit',
    run() {
      const { activeId } = useLayout.getState();
      const entry = next(activeId);
      if (!entry) return;
      take(entry);
      if (!entry.global) return;
      // It may concern a draft that is not in view.
      notify(`${title}: ${entry.label}`);
      if (entry.shownIn?.includes(activeId)) return;
      const [key] = entry.draftKeys;
      if (key && entry.draftKeys.size === 1 && currentWorkspace().drafts.has(key)) openDraft(key);
    },
  };
}

export const workspaceFeature: Feature = {
  start: followHost,
  Welcome,
  Status: SaveStatus,
  Notice: SaveNotices,
  commands: [
    {
      id: 'workspace.new',
      title: 'New workspace…',
      menu: 'File',
      enabled: always,
      run: () => askForNewWorkspace(false),
    },
    {
      id: 'workspace.example',
      title: 'New example workspace…',
      menu: 'File',
      enabled: always,
      run: () => askForNewWorkspace(true),
    },
    {
      id: 'workspace.open',
      title: 'Open workspace…',
      keys: ['mod+o'],
      menu: 'File',
      enabled: always,
      run: askToOpen,
    },
    {
      id: 'workspace.recent',
      title: 'Open recent…',
      menu: 'File',
      enabled: always,
      run: () => showDialog('Recent workspaces', (close) => <RecentList onOpened={close} />),
    },
    {
      id: 'workspace.close',
      title: 'Close workspace',
      menu: 'File',
      run: () => switchWorkspace(() => api.workspace.close().then(() => null)),
    },
    { id: 'workspace.save', title: 'Save now', keys: ['mod+s'], run: flush },
    historyCommand('Undo', ['mod+z'], nextUndo, undo),
    historyCommand('Redo', ['mod+shift+z', 'mod+y'], nextRedo, redo),
  ],
};
