import { relative, sep } from 'node:path';
import { messageOf } from '../../shared/failure';
import { draftFolders, manifestFile } from '../../shared/workspace/files';
import type { WorkspaceStore } from './store';

/** A checkout changes many files in a burst, which is read as one. */
const settleMilliseconds = 80;
/** Setting up looks at every file, and must not compete with the window's start. */
const startMilliseconds = 1000;

const tops = new Set([manifestFile, ...Object.values(draftFolders)]);

/** Keeps a store in step with changes from outside. Returns the function that stops it. */
export function watchWorkspace(
  store: WorkspaceStore,
  onFailure: (message: string) => void,
): () => Promise<void> {
  const partsOf = (path: string): string[] => relative(store.folder, path).split(sep);
  const touched = new Set<string>();
  let watcher: Promise<{ close(): Promise<void> }> | undefined;
  let lastFailure: string | undefined;
  let stopped = false;

  function fail(message: string): void {
    if (!stopped && message !== lastFailure) onFailure(message);
    lastFailure = message;
  }

  function refresh(places?: string[]): void {
    if (stopped) return;
    store.refresh(places).then(
      () => (lastFailure = undefined),
      (error: unknown) => fail(messageOf(error)),
    );
  }

  function note(path: string): void {
    if (touched.size === 0) {
      setTimeout(() => {
        const places = [...touched];
        touched.clear();
        refresh(places);
      }, settleMilliseconds).unref();
    }
    touched.add(partsOf(path).slice(0, 2).join('/'));
  }

  const timer = setTimeout(() => {
    watcher = import('chokidar').then(({ watch }) =>
      watch(store.folder, {
        ignoreInitial: true,
        ignorePermissionErrors: true,
        followSymlinks: false,
        ignored(path) {
          const parts = partsOf(path);
          return parts[0] !== '' && (!tops.has(parts[0] ?? '') || parts.some((part) => part.startsWith('.')));
        },
      })
        .on('all', (_event, path) => note(path))
        // For what changed before the watch began.
        .on('ready', () => refresh())
        .on('error', (error) =>
          fail(
            `Changes from outside will show only when the window gets the focus: ${messageOf(error).split(',')[0]}.`,
          ),
        ),
    );
  }, startMilliseconds);

  return async () => {
    stopped = true;
    clearTimeout(timer);
    await (await watcher)?.close();
  };
}
