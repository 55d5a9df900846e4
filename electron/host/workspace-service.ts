import { join, resolve } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { OpenedWorkspace, workspaceCalls } from '../../shared/api/workspace';
import { Failure } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import { nameOfWorkspace } from '../../shared/workspace/workspace';
import { recentWorkspaces, rememberOpenWorkspace } from '../user/recent-workspaces';
import { readViewState, writeViewState } from '../user/view-state';
import { createWorkspace } from '../workspace/create';
import { storeIn } from '../workspace/environment';
import { readManifest } from '../workspace/manifest';
import { recordPins } from '../workspace/pins/record';
import { scanInTurns } from '../workspace/scan';
import { openWorkspace, type WorkspaceStore } from '../workspace/store';
import { watchWorkspace } from '../workspace/watch';
import type { HostContext } from './context';

const describe = (store: WorkspaceStore): OpenedWorkspace => ({
  folder: store.folder,
  files: store.files(),
  unreadable: store.unreadable(),
  remembered: readViewState(store.folder),
});

/** Holds the one workspace that is open, for all windows. */
export function workspaceService({ emit, onClose }: Omit<HostContext, 'store'>): {
  service: Service<typeof workspaceCalls>;
  store: () => WorkspaceStore;
} {
  let current: WorkspaceStore | undefined;
  let environment: string | undefined;
  /** Settles once the last request to open a workspace has. */
  let opening: Promise<unknown> = Promise.resolve();
  let stopWatching: (() => Promise<void>) | undefined;
  onClose(() => stopWatching?.());

  function hold(opened: WorkspaceStore | undefined): void {
    void stopWatching?.();
    if (opened?.folder !== current?.folder) environment = undefined;
    current = opened;
    stopWatching = opened && watchWorkspace(opened, (message) => emit('system.failure', { message }));
  }

  function store(): WorkspaceStore {
    if (!current) throw new Failure('No workspace is open. Open or make one first.');
    return storeIn(current, environment);
  }

  async function take(path: string): Promise<OpenedWorkspace> {
    const opened = openWorkspace(path, await scanInTurns(resolve(path)));
    const { folder } = opened;
    opened.onChange((changes) =>
      emit('workspace.changed', { folder, changes, unreadable: opened.unreadable() }),
    );
    hold(opened);
    await rememberOpenWorkspace({ folder, name: nameOfWorkspace({ manifest: readManifest(folder) }) });
    emit('workspace.switched', { folder });
    return describe(opened);
  }

  function open(path: string): Promise<OpenedWorkspace> {
    const opened = opening.then(() => take(path));
    opening = opened.catch(() => undefined);
    return opened;
  }

  return {
    store,
    service: {
      current: () => opening.then(() => (current ? describe(current) : null)),
      recent: recentWorkspaces,
      open: ({ folder }) => open(folder),
      async create({ parent, name, example }) {
        if (/^\.*$|[/\\:*?"<>|\p{Cc}]/u.test(name.trim())) {
          throw new Failure(
            `${quote(name)} cannot name a folder. Give a name without / \\ : * ? " < > or |.`,
          );
        }
        return open(await createWorkspace(join(parent, name.trim()), { example }));
      },
      async close() {
        hold(undefined);
        await rememberOpenWorkspace(null);
        emit('workspace.switched', { folder: null });
      },
      // Another window may have switched workspaces. This one's last edits still belong in its own.
      async save({ folder, saves }) {
        const own = current?.folder === folder ? current : openWorkspace(folder);
        const answer = await own.save(saves);
        // The edits are safe by now, and the next publish notes what is missing.
        await recordPins(
          own,
          saves.map(({ path }) => path),
          'edit',
        ).catch(() => undefined);
        return answer;
      },
      remember: ({ folder, values }) => writeViewState(folder, values),
      async chooseEnvironment(choice) {
        // A host that has just started may still be reading the workspace.
        if (choice.folder !== current?.folder) await opening;
        if (choice.folder !== current?.folder) return;
        environment = choice.environment ?? undefined;
        emit('workspace.environment', choice);
      },
      refresh: () => current?.refresh(),
    },
  };
}
