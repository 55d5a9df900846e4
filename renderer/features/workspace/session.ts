import type { OpenedWorkspace } from '../../../shared/api/workspace';
import { Failure } from '../../../shared/failure';
import type { Problem } from '../../../shared/problem';
import { changesBetween } from '../../../shared/workspace/changes';
import type { FileChange } from '../../../shared/workspace/files';
import {
  listedDrafts,
  emptyWorkspace,
  readWorkspace,
  type Workspace,
} from '../../../shared/workspace/workspace';
import { runCommand } from '../../frame/commands';
import { followMoves } from '../../frame/draft-moves';
import { closeTabs, openDraft, useLayout } from '../../frame/layout';
import { api, onHostEvent, onLinkUp, onSaveRequest, useLink } from '../../host/link';
import { attempt } from '../../ui/notify';
import { flush, hasUnsavedEdits, resumeStashed, stashUnsaved, takeFromDisk } from '../../workspace/autosave';
import { forgetHistory } from '../../workspace/history';
import { restoreRemembered, sendRemembered } from '../../workspace/remembered';
import { currentWorkspace, useWorkspace } from '../../workspace/store';

/** Keeps the window on the workspace that the host has open. */

function takeOutsideChanges(changes: FileChange[], unreadable: Problem[]): void {
  const applied = takeFromDisk(changes);
  if (applied.length > 0) forgetHistory(applied);
  if (unreadable.length + useWorkspace.getState().unreadable.length > 0)
    useWorkspace.setState({ unreadable });
}

/** With more policies than this, the first one says little about a workspace. */
const fewPolicies = 10;

function openFirstTab(workspace: Workspace): void {
  const policies = listedDrafts(workspace, 'policy');
  const first = policies.find(({ policy }) => policy?.kind === 'data');
  if (policies.length > fewPolicies) runCommand('overview.open');
  else if (first) openDraft(first.key);
}

function show(opened: OpenedWorkspace | null): void {
  const workspace = opened ? readWorkspace(opened.files) : emptyWorkspace;
  if (opened && opened.folder === useWorkspace.getState().folder) {
    takeOutsideChanges(changesBetween(currentWorkspace(), workspace), opened.unreadable);
    return;
  }
  // Edits that could not be saved keep their workspace in the window.
  if (hasUnsavedEdits()) return;
  forgetHistory();
  restoreRemembered(opened?.remembered ?? {});
  useWorkspace.setState({ folder: opened?.folder ?? null, workspace, unreadable: opened?.unreadable ?? [] });
  if (opened) resumeStashed(opened.folder);
  if (useLayout.getState().tabs.length === 0) openFirstTab(workspace);
}

let switching = false;
/** An answer that is still to come is newer than any event before it. */
let catchingUp = false;

async function catchUp(): Promise<void> {
  await flush();
  catchingUp = true;
  show(await api.workspace.current().finally(() => (catchingUp = false)));
}

/** Makes a call that opens or closes a workspace, once all edits of the present one are saved. */
export async function switchWorkspace(call: () => Promise<OpenedWorkspace | null>): Promise<void> {
  await flush();
  if (hasUnsavedEdits())
    throw new Failure('Some edits are not saved yet. Settle the warning above the editor first.');
  switching = true;
  try {
    show(await call());
  } finally {
    switching = false;
  }
}

async function saveAll(): Promise<boolean> {
  await Promise.all([flush(), sendRemembered()]);
  return !hasUnsavedEdits();
}

export function followHost(): void {
  onLinkUp(() => attempt(catchUp));
  onSaveRequest(saveAll);
  onHostEvent('workspace.switched', () => {
    if (!switching && !catchingUp) attempt(catchUp);
  });
  onHostEvent('workspace.changed', ({ folder, changes, unreadable }) => {
    if (folder === useWorkspace.getState().folder) takeOutsideChanges(changes, unreadable);
  });
  useWorkspace.subscribe(({ workspace }, before) => {
    // The stored environment is restored just before the drafts arrive, and must not close the stored tabs.
    if (workspace === before.workspace) return;
    followMoves(workspace, before.workspace);
    closeTabs((tab) => 'draftKey' in tab && !workspace.drafts.has(tab.draftKey));
  });
  // A view whose code could not be fetched while the host was away stays broken until the page is loaded anew.
  window.addEventListener('vite:preloadError', () => {
    if (useLink.getState().state === 'lost')
      onLinkUp(() => void saveAll().then((saved) => saved && location.reload()));
  });
  window.addEventListener('focus', () => {
    if (useLink.getState().state === 'up') attempt(() => api.workspace.refresh());
  });
  window.addEventListener('beforeunload', (event) => {
    void sendRemembered();
    if (!hasUnsavedEdits()) return;
    stashUnsaved();
    void flush();
    event.preventDefault();
  });
}
