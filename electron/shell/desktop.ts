import { dialog } from 'electron';
import type { Desktop } from '../host/context';

export const desktop: Desktop = {
  async pickPath({ title, kind, name }) {
    if (kind === 'new-file')
      return (await dialog.showSaveDialog({ title, defaultPath: name })).filePath || null;
    const { filePaths } = await dialog.showOpenDialog({
      title,
      properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
    });
    return filePaths[0] ?? null;
  },
};
