import { app, BrowserWindow, dialog } from 'electron';
import isSquirrelEvent from 'electron-squirrel-startup';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../shared/failure';
import { asObject, asString } from '../../shared/json/value';
import { updateWindowsCommand } from '../install/windows-command';
import { userFolder } from '../user/user-folder';
import { declareAppProtocol, serveAppProtocol } from './app-protocol';
import { launchOf, runCommand } from './launch';
import { lockDown } from './lock-down';
import { showMenus } from './menu';
import { openWindow } from './window';

/** Squirrel names shortcuts so, and Windows groups the taskbar's icons by it. */
const windowsAppId = 'com.squirrel.sluice.sluice';

function start(workspace: string | undefined): void {
  lockDown();
  const scriptIsSent = serveAppProtocol();
  // Electron's own menu has the developer tools, and links to its web site.
  showMenus([], () => undefined);
  // Loading the host blocks this process, so it is done while the page is busy with its own script.
  const loading = Promise.race([scriptIsSent, sleep(1000)]).then(() => import('./desktop-host'));
  const host = loading.then(({ startHost }) => startHost(workspace));
  host.catch((error: unknown) => {
    dialog.showErrorBox('Sluice cannot start', messageOf(error));
    app.exit(2);
  });
  function showWindow(): void {
    const window = BrowserWindow.getAllWindows()[0] ?? openWindow(host);
    if (window.isMinimized()) window.restore();
    window.focus();
  }

  showWindow();
  app.on('activate', showWindow);
  app.on('second-instance', (_event, _arguments, _folder, data) => {
    const wanted = asString(asObject(data).workspace);
    if (wanted) void loading.then(async ({ open }) => open(await host, wanted));
    showWindow();
  });
  let closing: Promise<void> | undefined;
  // A second request to quit waits too, since a publish may be ending its step.
  app.on('will-quit', (event) => {
    event.preventDefault();
    closing ??= host.then((started) => started.close()).finally(() => app.exit());
  });
}

function launch(): void {
  // Not packaged, it is started as `electron FOLDER`.
  const launched = launchOf(process.argv.slice(app.isPackaged ? 1 : 2));
  if ('command' in launched) return process.exit(runCommand(launched.command));
  // The lock on being the one instance is stored there too, so each home has its own.
  if (process.env.SLUICE_HOME) app.setPath('userData', join(userFolder(), 'window'));
  if (!app.requestSingleInstanceLock({ workspace: launched.workspace ?? '' })) return app.quit();
  declareAppProtocol();
  app.enableSandbox();
  if (process.platform === 'win32') app.setAppUserModelId(windowsAppId);
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });
  // No top-level await: Electron holds back `ready` until an ES entry module has finished.
  void app.whenReady().then(() => start(launched.workspace));
}

// Windows' installer starts the app only to have it set itself up. The library sees to the shortcuts, and then quits.
if (!isSquirrelEvent) launch();
else {
  try {
    updateWindowsCommand(process.argv[1], process.execPath);
  } catch (error) {
    // Where policy forbids PowerShell, the app is still installed, and the scripts can be put on the PATH by hand.
    console.error(`Cannot put the sluice command on the PATH: ${messageOf(error)}`);
  }
}
