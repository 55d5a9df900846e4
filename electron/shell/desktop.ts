import { BrowserWindow, dialog, session } from 'electron';
import type { Desktop } from '../host/context';
import { showMenus } from './menu';
import { safeStorageVault } from './safe-storage';

export const desktop: Desktop = {
  // For the journeys, which cannot reach a native menu or dialog.
  native: !process.env.SLUICE_IN_PAGE,
  showMenus,
  vault: safeStorageVault,
  resolveProxy: (url) => session.defaultSession.resolveProxy(url),
  async pickPath({ title, kind, name }) {
    const [window] = BrowserWindow.getAllWindows();
    if (!window) return null;
    if (kind === 'new-file')
      return (await dialog.showSaveDialog(window, { title, defaultPath: name })).filePath || null;
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
    });
    return filePaths[0] ?? null;
  },
};
