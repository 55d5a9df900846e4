import { dialog, type BrowserWindow } from 'electron';

/** A page that dies again this soon would only die again. */
const calmMilliseconds = 30_000;

/** Brings back a page that crashed or hangs. Its drafts and tabs are on disk, so a reload restores them. */
export function recoverFromCrashes(window: BrowserWindow): void {
  const { webContents } = window;
  let lastCrash = -Infinity;

  async function ask(message: string, buttons: string[], signal?: AbortSignal): Promise<boolean> {
    const detail = 'All that was saved is safe in your workspace folder.';
    const options = { type: 'warning' as const, message, detail, buttons, cancelId: 0, signal };
    return (await dialog.showMessageBox(window, options)).response === 1;
  }

  async function onGone(reason: string): Promise<void> {
    const again = Date.now() - lastCrash < calmMilliseconds;
    lastCrash = Date.now();
    const reload = !again || (await ask(`The window has stopped again (${reason}).`, ['Close', 'Reload']));
    if (window.isDestroyed()) return;
    if (reload) webContents.reload();
    else window.destroy();
  }

  async function onHang(): Promise<void> {
    const recovered = new AbortController();
    window.once('responsive', () => recovered.abort());
    if (!(await ask('Sluice is not responding.', ['Wait', 'Reload'], recovered.signal))) return;
    lastCrash = -Infinity;
    webContents.forcefullyCrashRenderer();
  }

  webContents.on('render-process-gone', (_event, { reason }) => {
    // Navigating from inside this event can crash Electron itself.
    if (reason !== 'clean-exit') setImmediate(() => void onGone(reason));
  });
  // The page has stashed its unsaved edits by then. Electron would drop the reload without a word.
  webContents.on('will-prevent-unload', (event) => event.preventDefault());
  window.on('unresponsive', () => void onHang());
}
