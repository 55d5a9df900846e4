import { app, BrowserWindow } from 'electron';

/** The least that is an Electron app: one sandboxed window of Sluice's size, with one line of text. */

app.setPath('userData', process.env.SLUICE_HOME ?? '');
app.enableSandbox();
void app
  .whenReady()
  .then(() => new BrowserWindow({ width: 1280, height: 800 }).loadURL('data:text/html,<main>Empty</main>'));
