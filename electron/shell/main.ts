import { app, BrowserWindow, dialog } from 'electron';
import { join, resolve } from 'node:path';
import { messageOf } from '../../shared/failure';
import { asObject, asString } from '../../shared/json/value';
import { openFirstWorkspace } from '../host/first-workspace';
import { createHost } from '../host/host';
import { userFolder } from '../user/user-file';
import { declareAppProtocol, serveAppProtocol } from './app-protocol';
import { desktop } from './desktop';
import { lockDown } from './lock-down';
import { showMenus } from './menu';
import { servesInstaller, windowsAppId } from './squirrel';
import { openWindow } from './window';

const named = app.commandLine.getSwitchValue('workspace');
const workspace = named && resolve(named);

function start(): void {
  lockDown();
  serveAppProtocol();
  // Electron's own menu has the developer tools, and links to its web site.
  showMenus([], () => undefined);
  const host = createHost(desktop);
  const open = (folder: string): Promise<void> =>
    openFirstWorkspace(host, folder || undefined).catch((error: unknown) =>
      dialog.showErrorBox('Cannot open the workspace', messageOf(error)),
    );
  function showWindow(): void {
    const window = BrowserWindow.getAllWindows()[0] ?? openWindow(host);
    if (window.isMinimized()) window.restore();
    window.focus();
  }

  // The window loads while the workspace is read.
  void open(workspace);
  showWindow();
  app.on('activate', showWindow);
  app.on('second-instance', (_event, _arguments, _folder, data) => {
    const wanted = asString(asObject(data).workspace);
    if (wanted) void open(wanted);
    showWindow();
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit());
  });
}

// The lock on being the one instance is kept there too, so each home has its own.
if (process.env.SLUICE_HOME) app.setPath('userData', join(userFolder(), 'window'));

if (!servesInstaller()) {
  if (app.requestSingleInstanceLock({ workspace })) {
    declareAppProtocol();
    app.enableSandbox();
    if (process.platform === 'win32') app.setAppUserModelId(windowsAppId);
    app.on('window-all-closed', () => {
      if (process.platform !== 'darwin') app.quit();
    });
    // No top-level await: Electron holds back `ready` until an ES entry module has finished.
    void app.whenReady().then(start);
  } else app.quit();
}
