import { BrowserWindow, nativeTheme } from 'electron';
import { ipcChannel } from '../../shared/api/bridge';
import type { Host } from '../host/host';
import { bundlePath } from '../install/paths';
import { appUrl } from './app-protocol';

export function openWindow(host: Host): BrowserWindow {
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    minWidth: 900,
    minHeight: 560,
    title: 'Sluice',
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

  const detach = host.attach({
    post(text) {
      if (!webContents.isDestroyed()) webContents.send(ipcChannel, text);
    },
    onMessage(listener) {
      webContents.ipc.on(ipcChannel, ({ senderFrame }, text: unknown) => {
        const isOurPage = senderFrame === webContents.mainFrame && senderFrame.url.startsWith(appUrl);
        if (isOurPage && typeof text === 'string') listener(text);
      });
    },
  });
  window.on('closed', detach);
  void window.loadURL(appUrl);
  return window;
}
