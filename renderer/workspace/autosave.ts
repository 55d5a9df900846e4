import { create } from 'zustand';
import type { Save } from '../../shared/api/workspace';
import { messageOf } from '../../shared/failure';
import type { FileChange } from '../../shared/workspace/files';
import { applyChanges, textOfFile, type Workspace } from '../../shared/workspace/workspace';
import { api } from '../host/link';
import { stash, stashed, unstash } from './stash';
import { currentWorkspace, useWorkspace } from './store';

/** Carries edits from the window to the disk, and retains them until they are there. */

interface SaveState {
  saving: boolean;
  /** Why the last attempt failed. It is tried again until it works. */
  failure?: string;
  /** The disk's side of each file that was changed both here and outside. */
  conflicts: FileChange[];
}

export const useSaveState = create<SaveState>(() => ({ saving: false, conflicts: [] }));

const saveDelay = 120;
const retryDelay = 2000;
/** Sending thousands of files in one message would block the window. */
const filesAtOnce = 400;

/** For each file that differs from the disk: the text that the disk is taken to have. */
const bases = new Map<string, string | null>();
/** The files that the host has yet to hear about. */
const unsent = new Set<string>();
let inFlight = new Map<string, string | null>();
let timer: ReturnType<typeof setTimeout> | undefined;
let running: Promise<void> = Promise.resolve();

const textNow = (path: string): string | null => textOfFile(currentWorkspace(), path) ?? null;

export const hasUnsavedEdits = (): boolean => bases.size > 0;

function saveIn(delay: number): void {
  timer ??= setTimeout(() => void flush(), delay);
}

/** Changes the window's workspace at once, and the disk a moment later. `result` is what the changes lead to, if known. */
export function applyAndSave(changes: readonly FileChange[], result?: Workspace): void {
  for (const { path } of changes) {
    if (!bases.has(path)) bases.set(path, textNow(path));
    unsent.add(path);
  }
  useWorkspace.setState(({ workspace }) => ({ workspace: result ?? applyChanges(workspace, changes) }));
  useSaveState.setState({ saving: true });
  if (useSaveState.getState().failure !== undefined) stashUnsaved();
  saveIn(saveDelay);
}

const saveOf = (path: string): Save => ({ path, text: textNow(path), base: bases.get(path) ?? null });

export function stashUnsaved(): void {
  const { folder } = useWorkspace.getState();
  if (folder) stash(folder, [...bases.keys()].map(saveOf));
}

/** Takes up the edits that an earlier page could not save. If their files changed since, that is a conflict. */
export function resumeStashed(folder: string): void {
  const saves = stashed(folder);
  for (const { path, base } of saves) bases.set(path, base);
  if (saves.length > 0) applyAndSave(saves);
}

/** Returns whether the host took them. */
async function sendFiles(folder: string, paths: readonly string[]): Promise<boolean> {
  const saves = paths.map(saveOf);
  for (const path of paths) unsent.delete(path);
  const sent = (inFlight = new Map(saves.map(({ path, text }) => [path, text])));
  try {
    const { conflicts } = await api.workspace.save({ folder, saves });
    const refused = new Set(conflicts.map(({ path }) => path));
    for (const { path, text } of saves) {
      if (refused.has(path)) continue;
      unstash(folder, path);
      if (unsent.has(path)) bases.set(path, text);
      else bases.delete(path);
    }
    useSaveState.setState((state) => ({
      saving: unsent.size > 0,
      failure: undefined,
      conflicts: [...state.conflicts.filter(({ path }) => !sent.has(path)), ...conflicts],
    }));
  } catch (error) {
    for (const { path } of saves) unsent.add(path);
    useSaveState.setState({ failure: messageOf(error) });
    saveIn(retryDelay);
  }
  inFlight = new Map();
  const { failure, conflicts } = useSaveState.getState();
  if (failure !== undefined || conflicts.length > 0) stashUnsaved();
  return failure === undefined;
}

async function send(): Promise<void> {
  const { folder } = useWorkspace.getState();
  if (!folder) return;
  // Deletions go last, so that a rename that is cut short leaves two copies rather than none.
  const paths = [...unsent]
    .map(saveOf)
    .sort((a, b) => Number(a.text === null) - Number(b.text === null))
    .map(({ path }) => path);
  for (let at = 0; at < paths.length; at += filesAtOnce) {
    if (await sendFiles(folder, paths.slice(at, at + filesAtOnce))) continue;
    // The host must still hear of the rest, together with what it could not write.
    if (at + filesAtOnce < paths.length) await sendFiles(folder, [...unsent]);
    return;
  }
}

/**
 * Sends every edit now. Await it before any call that works on the drafts. It never rejects: even edits that
 * the disk refuses are then known to the host.
 */
export function flush(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  return (running = running.then(send));
}

/** Takes in what the disk now holds, and returns the changes that were applied. An unsaved edit is never replaced. */
export function takeFromDisk(changes: readonly FileChange[]): FileChange[] {
  const conflicts = new Map(useSaveState.getState().conflicts.map(({ path, text }) => [path, text]));
  for (const { path, text } of changes) {
    if (!bases.has(path)) continue;
    if (inFlight.get(path) === text) bases.set(path, text);
    else if (conflicts.get(path) !== text) {
      // Saving it again brings the conflict to light.
      unsent.add(path);
      saveIn(saveDelay);
    }
    if (conflicts.has(path)) conflicts.set(path, text);
  }
  // The user may choose before that save is answered.
  if (conflicts.size > 0)
    useSaveState.setState({ conflicts: [...conflicts].map(([path, text]) => ({ path, text })) });
  const applied = changes.filter(({ path, text }) => !bases.has(path) && textNow(path) !== text);
  if (applied.length > 0)
    useWorkspace.setState(({ workspace }) => ({ workspace: applyChanges(workspace, applied) }));
  return applied;
}

/** Settles a conflict: the window's text of that file will replace the disk's. */
export function overrule({ path, text }: FileChange): void {
  bases.set(path, text);
  applyAndSave([{ path, text: textNow(path) }]);
}
