import { BrowserWindow, nativeTheme } from 'electron';
import { ipcChannel } from '../../shared/api/bridge';
import type { Host } from '../host/host';
import { bundlePath, iconFile } from '../install/paths';
import { appUrl } from './app-protocol';
import { saveBeforeClosing } from './closing';
import { addTextMenu } from './menu';
import { lastPlacement } from './placement';
import { recoverFromCrashes } from './recovery';

function connectToHost(window: BrowserWindow, host: Promise<Host>): void {
  const { webContents } = window;
  const early: string[] = [];
  let receive = (text: string): void => void early.push(text);
  webContents.ipc.on(ipcChannel, ({ senderFrame }, text: unknown) => {
    const isOurPage = senderFrame === webContents.mainFrame && senderFrame.url.startsWith(appUrl);
    if (isOurPage && typeof text === 'string') receive(text);
  });
  const attached = host.then((loaded) => {
    const detach = loaded.attach({
      post(text) {
        if (!webContents.isDestroyed() && !webContents.isCrashed()) webContents.send(ipcChannel, text);
      },
      onMessage: (listener) => void (receive = listener),
    });
    for (const text of early.splice(0)) receive(text);
    return detach;
  });
  window.on('closed', () => void attached.then((detach) => detach()));
}

/** The host may still be loading. What the page sends meanwhile waits for it. */
export function openWindow(host: Promise<Host>): BrowserWindow {
  const { bounds, maximized } = lastPlacement();
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    ...bounds,
    minWidth: 900,
    minHeight: 560,
    title: 'Sluice',
    // Windows and macOS take it from the program.
    ...(process.platform === 'linux' && { icon: iconFile }),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16191f' : '#ffffff',
    webPreferences: {
      preload: bundlePath('preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      // The spell checker downloads dictionaries.
      spellcheck: false,
    },
  });
  const { webContents } = window;
  if (maximized) window.maximize();
  addTextMenu(webContents);
  saveBeforeClosing(window, host);
  recoverFromCrashes(window);

  connectToHost(window, host);
  void window.loadURL(appUrl);
  return window;
}
