// Electron's entry for `npm run dev`: the built shell, with the window's files fetched from Vite.
// The page stays at sluice://app/, so the shell's sender check and lock-down apply unchanged.
import { app, protocol } from 'electron';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './root.js';

// Started from a file, Electron reads no package.json. The name selects the profile and the key of stored secrets.
app.setName('Sluice');
app.setPath('userData', join(app.getPath('appData'), 'Sluice'));

// By now the shell has its handler in place, and the window has not yet loaded.
app.on('browser-window-created', (_event, { webContents }) => {
  protocol.unhandle('sluice');
  protocol.handle('sluice', ({ url, headers }) => {
    const { pathname, search } = new URL(url);
    const accept = headers.get('accept') ?? '*/*';
    return fetch(`${process.env.SLUICE_DEV_SERVER}${pathname}${search}`, { headers: { accept } });
  });
  // The shell blocks all navigation, which includes Vite's reload after an edit that React cannot apply in place.
  webContents.on('will-frame-navigate', ({ url }) => {
    if (url === webContents.getURL()) setImmediate(() => webContents.reload());
  });
  webContents.on('before-input-event', (_input, { type, key }) => {
    if (type === 'keyDown' && key === 'F12') webContents.toggleDevTools();
  });
});

await import(pathToFileURL(join(root, 'dist/node/main.js')).href);
