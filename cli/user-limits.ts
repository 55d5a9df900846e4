import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { userFolder } from '../electron/user/user-folder';
import { messageOf } from '../shared/failure';
import { printAside } from './output';

/** Makes a command keep to the limits of the window's Settings, so that both give the same results. */
export async function applyUserLimits(): Promise<void> {
  // Most users have no such file, and need not wait for the code that reads it.
  if (!existsSync(join(userFolder(), 'settings.json'))) return;
  const { settingsFile } = await import('../electron/user/settings');
  const { setLimits } = await import('../electron/workers/limits');
  try {
    setLimits(settingsFile.read());
  } catch (error) {
    printAside(`warning: ${messageOf(error)} The default limits hold.`);
  }
}
