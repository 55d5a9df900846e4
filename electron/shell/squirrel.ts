import { app } from 'electron';
import { spawn } from 'node:child_process';
import { basename, resolve } from 'node:path';

/** Squirrel names shortcuts so, and Windows groups the taskbar's icons by it. */
export const windowsAppId = 'com.squirrel.sluice.sluice';

const actions = new Map([
  ['--squirrel-install', '--createShortcut'],
  ['--squirrel-updated', '--createShortcut'],
  ['--squirrel-uninstall', '--removeShortcut'],
  ['--squirrel-obsolete', undefined],
]);

/** Windows' installer starts the app to have it make or remove its shortcuts. True if this start is only for that. */
export function servesInstaller(): boolean {
  const [, event = ''] = process.argv;
  if (process.platform !== 'win32' || !actions.has(event)) return false;
  const action = actions.get(event);
  if (action === undefined) app.quit();
  else {
    spawn(resolve(process.execPath, '../../Update.exe'), [`${action}=${basename(process.execPath)}`], {
      detached: true,
    })
      .on('error', () => app.quit())
      .on('close', () => app.quit());
  }
  return true;
}
