import { BrowserWindow, dialog, nativeTheme, session } from 'electron';
import { join } from 'node:path';
import { nearestFolder } from '../files/list-folder';
import type { Desktop } from '../host/context';
import { showMenus, showTextMenu } from './menu';
import { safeStorageVault } from './safe-storage';

export const desktop: Desktop = {
  // For the journeys, which cannot reach a native menu or dialog.
  native: !process.env.SLUICE_IN_PAGE,
  showMenus,
  showTextMenu,
  setTheme: (theme) => void (nativeTheme.themeSource = theme === 'auto' ? 'system' : theme),
  zoom(percent) {
    const contents = BrowserWindow.getAllWindows()[0]?.webContents;
    if (percent) contents?.setZoomFactor(percent / 100);
    return Math.round(100 * (contents?.getZoomFactor() ?? 1));
  },
  vault: safeStorageVault,
  resolveProxy: (url) => session.defaultSession.resolveProxy(url),
  async pickPath({ title, kind, name = '', near }) {
    const [window] = BrowserWindow.getAllWindows();
    if (!window) return null;
    const folder = nearestFolder(near);
    if (kind === 'new-file')
      return (
        (await dialog.showSaveDialog(window, { title, defaultPath: folder ? join(folder, name) : name }))
          .filePath || null
      );
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      defaultPath: folder,
      properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
    });
    return filePaths[0] ?? null;
  },
};
