import { app, BrowserWindow, dialog } from 'electron';
import { messageOf } from '../../shared/failure';
import { openFirstWorkspace } from '../host/first-workspace';
import { createHost } from '../host/host';
import { declareAppProtocol, serveAppProtocol } from './app-protocol';
import { desktop } from './desktop';
import { lockDown } from './lock-down';
import { openWindow } from './window';

function start(): void {
  lockDown();
  serveAppProtocol();
  const host = createHost(desktop);
  // The window loads while the workspace is read.
  void openFirstWorkspace(host, app.commandLine.getSwitchValue('workspace') || undefined).catch(
    (error: unknown) => dialog.showErrorBox('Cannot open the workspace', messageOf(error)),
  );
  openWindow(host);

  app.on('activate', () => {
    if (BrowserWindow.getAllWindows().length === 0) openWindow(host);
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit());
  });
}

declareAppProtocol();
app.enableSandbox();
app.on('window-all-closed', () => {
  if (process.platform !== 'darwin') app.quit();
});
// No top-level await: Electron holds back `ready` until an ES entry module has finished.
void app.whenReady().then(start);
