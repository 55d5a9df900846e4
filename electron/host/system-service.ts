import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { systemCalls } from '../../shared/api/system';
import { listFolder, nearestFolder } from '../files/list-folder';
import { readText } from '../files/read';
import { appVersion, licencesFile } from '../install/paths';
import { userFolder } from '../user/user-folder';
import type { HostContext } from './context';

export function systemService({ desktop, emit }: HostContext): Service<typeof systemCalls> {
  return {
    info() {
      const documents = join(homedir(), 'Documents');
      return {
        version: appVersion(),
        defaultParent: join(existsSync(documents) ? documents : homedir(), 'Sluice'),
        userFolder: userFolder(),
        native: desktop?.native ?? false,
      };
    },
    listFolder: ({ folder, near }) => listFolder(folder ?? nearestFolder(near) ?? homedir()),
    pickPath: (request) => desktop?.pickPath(request) ?? null,
    showMenus: ({ commands }) => desktop?.showMenus(commands, (id) => emit('system.command', { id })),
    showTextMenu: ({ isEditable }) => desktop?.showTextMenu(isEditable),
    licences: () => readText(licencesFile),
  };
}
