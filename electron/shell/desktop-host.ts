import { dialog } from 'electron';
import { messageOf } from '../../shared/failure';
import { openFirstWorkspace } from '../host/first-workspace';
import { createHost, type Host } from '../host/host';
import { desktop } from './desktop';

/** Most of the main process's code hangs on this file, so that it can load while the window does. */

export const open = (host: Host, folder: string | undefined): Promise<void> =>
  openFirstWorkspace(host, folder).catch((error: unknown) =>
    dialog.showErrorBox('Cannot open the workspace', messageOf(error)),
  );

export function startHost(workspace: string | undefined): Host {
  const host = createHost(desktop);
  void open(host, workspace);
  return host;
}
