import { app, dialog, type BrowserWindow } from 'electron';
import type { Host } from '../host/host';
import { rememberPlacement } from './placement';

const saveTimeoutMilliseconds = 5000;

async function mayClose(window: BrowserWindow, host: Promise<Host>): Promise<boolean> {
  // A page that is still loading has no edits, and would miss the request to save.
  if (window.webContents.isCrashed() || window.webContents.isLoading()) return true;
  const silence = new Promise<undefined>((resolve) =>
    setTimeout(() => resolve(undefined), saveTimeoutMilliseconds),
  );
  const saved = await Promise.race([host.then((loaded) => loaded.saveWindows()), silence]);
  if (saved) return true;
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: saved === false ? 'Some edits are not saved.' : 'Sluice is busy, and may have unsaved edits.',
    detail: saved === false ? 'Sluice keeps them if it can, and tries again at its next start.' : undefined,
    buttons: ['Keep open', 'Close anyway'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

/** Holds back a close or a quit until the window's edits are on disk. */
export function saveBeforeClosing(window: BrowserWindow, host: Promise<Host>): void {
  let quitting = false;
  let asking = false;
  const onQuit = (): void => void (quitting = true);
  app.on('before-quit', onQuit);
  window.on('closed', () => app.off('before-quit', onQuit));

  async function close(): Promise<void> {
    if (await mayClose(window, host)) {
      await rememberPlacement(window);
      window.destroy();
      // Holding back the close also called off the quit.
      if (quitting) app.quit();
    }
    quitting = asking = false;
  }

  window.on('close', (event) => {
    event.preventDefault();
    if (!asking) void close();
    asking = true;
  });
}
