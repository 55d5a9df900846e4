import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { systemCalls } from '../../shared/api/system';
import { listFolder } from '../files/list-folder';
import { appVersion } from '../install/paths';
import type { HostContext } from './context';

export function systemService({ desktop }: HostContext): Service<typeof systemCalls> {
  return {
    info() {
      const documents = join(homedir(), 'Documents');
      return {
        version: appVersion(),
        defaultParent: join(existsSync(documents) ? documents : homedir(), 'Sluice'),
        nativeDialogs: desktop !== undefined,
      };
    },
    listFolder: ({ folder = homedir() }) => listFolder(folder),
    pickPath: (request) => desktop?.pickPath(request) ?? null,
  };
}
