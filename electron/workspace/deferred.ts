import { resolve } from 'node:path';
import { readManifest } from './manifest';
import { openWorkspace, type WorkspaceStore } from './store';

/** Refuses at once what is no workspace, but reads the drafts only when they are first asked for. */
export function openWhenNeeded(path: string): WorkspaceStore {
  const folder = resolve(path);
  readManifest(folder);
  let opened: WorkspaceStore | undefined;
  const store = (): WorkspaceStore => (opened ??= openWorkspace(folder));
  return {
    folder,
    current: () => store().current(),
    files: () => store().files(),
    unreadable: () => store().unreadable(),
    save: (saves) => store().save(saves),
    apply: (changes) => store().apply(changes),
    refresh: (places) => store().refresh(places),
    onChange: (listener) => store().onChange(listener),
  };
}
