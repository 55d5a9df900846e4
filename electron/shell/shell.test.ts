import { createBirpc } from 'birpc';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ipcChannel } from '../../shared/api/bridge';
import { contract } from '../../shared/api/contract';
import { deserialize, serialize } from '../../shared/api/wire';
import { fakeElectron } from '../../test-support/electron';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';

/** The real shell and the built preload, on a stand-in for Electron. */

const patiently = { timeout: 20_000 };

async function launch({ home = temporaryFolder(), args = [], isSquirrelEvent = false, ...options } = {}) {
  const electron = fakeElectron(options);
  vi.stubEnv('SLUICE_HOME', home);
  vi.resetModules();
  vi.doMock('electron', () => electron.module);
  vi.doMock('electron-squirrel-startup', () => ({ default: isSquirrelEvent }));
  const { argv } = process;
  process.argv = ['sluice', ...args];
  await import('./main').finally(() => (process.argv = argv));
  return { ...electron, ...electron.module, home };
}

async function launchWindow(options = {}) {
  const shell = await launch(options);
  const window = await vi.waitUntil(() => shell.windows[0], patiently);
  onTestFinished(async () => {
    shell.app.emit('will-quit', shell.event());
    await vi.waitUntil(() => shell.app.exit.mock.calls.length, patiently);
  });
  // A sandboxed preload can require nothing but Electron.
  const require = (name: string) =>
    name === 'electron' ? shell.module : expect.unreachable(`The preload requires ${name}.`);
  runInThisContext(`(require) => {${readFileSync('dist/node/preload.cjs', 'utf8')}\n}`)(require);
  const { post, onMessage } = shell.page.sluiceBridge;
  const pageEnd = { event: vi.fn(), save: vi.fn(() => true) };
  const host = createBirpc(pageEnd, { post, on: onMessage, serialize, deserialize, timeout: -1 });
  const call = (name: string, input?: unknown) => host.call(...name.split('.'), input);
  return { ...shell, window, pageEnd, call };
}

test('the page is isolated, goes nowhere, and gets one channel of text', async () => {
  const { app, window, page, session, event } = await launchWindow();
  const { webContents, options } = window;
  expect(app.enableSandbox).toHaveBeenCalled();
  expect(options.webPreferences).toEqual({
    preload: expect.stringMatching(/preload\.cjs$/),
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    webviewTag: false,
    spellcheck: false,
  });
  expect(page).toEqual({ sluiceBridge: { post: expect.any(Function), onMessage: expect.any(Function) } });
  for (const name of ['will-navigate', 'will-frame-navigate', 'will-attach-webview']) {
    const attempt = event();
    webContents.emit(name, attempt);
    expect(attempt.preventDefault, name).toHaveBeenCalled();
  }
  expect(webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
  const [check] = session.defaultSession.setPermissionCheckHandler.mock.lastCall;
  const [request] = session.defaultSession.setPermissionRequestHandler.mock.lastCall;
  for (const permission of ['media', 'geolocation', 'openExternal', 'clipboard-read']) {
    const answer = vi.fn();
    request(webContents, permission, answer);
    expect([check(webContents, permission), answer.mock.lastCall[0]]).toEqual([false, false]);
  }
});

test("the app's scheme serves only the page's own files, under a strict policy", async () => {
  const renderer = temporaryFolder({ 'page/index.html': '<p>page', 'secret.txt': 'no' });
  vi.doMock('../install/paths', async (original) => ({
    ...(await original()),
    rendererFolder: join(renderer, 'page'),
  }));
  onTestFinished(() => vi.doUnmock('../install/paths'));
  const { protocol, window } = await launchWindow();
  const [, serve] = protocol.handle.mock.lastCall;
  const answer = await serve({ url: window.webContents.mainFrame.url });
  expect(await answer.text()).toBe('<p>page');
  expect(answer.headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  for (const url of ['app/../secret.txt', 'app/..%2fsecret.txt', 'app/..%5csecret.txt', 'other/index.html'])
    expect((await serve({ url: `sluice://${url}` })).status, url).toBe(404);
});

test('only the top frame of our own page is listened to', async () => {
  const { window, call, home } = await launchWindow();
  const { ipc, mainFrame } = window.webContents;
  const create = (name: string, senderFrame: unknown) =>
    ipc.emit(
      ipcChannel,
      { senderFrame },
      serialize({
        t: 'q',
        i: name,
        m: 'call',
        a: ['workspace', 'create', { parent: home, name, example: false }],
      }),
    );
  create('inner', { url: mainFrame.url });
  create('gone', null);
  mainFrame.url = 'sluice://app.example.com/';
  create('elsewhere', mainFrame);
  mainFrame.url = 'sluice://app/';
  create('ours', mainFrame);
  await vi.waitUntil(() => call('workspace.current'), patiently);
  expect(['inner', 'gone', 'elsewhere', 'ours'].filter((name) => existsSync(join(home, name)))).toEqual([
    'ours',
  ]);
});

test('every call of the contract is reached through the preload, and holds its input to the contract', async () => {
  const { call } = await launchWindow();
  for (const [area, calls] of Object.entries(contract)) {
    for (const [name, { input }] of Object.entries(calls)) {
      await expect(call(`${area}.${name}`, 7)).rejects.toThrow(`The input of ${area}.${name} is wrong`);
      if (!input.safeParse(undefined).success || `${area}.${name}` === 'system.licences') continue;
      // With no workspace or broker some refuse, but only ever in words meant for the user.
      await call(`${area}.${name}`).catch((error) => expect(error, `${area}.${name}`).toHaveProperty('kind'));
    }
  }
  for (const name of ['system.constructor', '__proto__.toString'])
    await expect(call(name)).rejects.toThrow('no call named');
});

test('drafts are made, saved and run through the preload', async () => {
  const { call, home, pageEnd } = await launchWindow();
  const { folder } = await call('workspace.create', { parent: home, name: 'fleet', example: true });
  const save = (path: string) => call('workspace.save', { folder, saves: [{ path, text: '{', base: null }] });
  await expect(save('../outside.json')).rejects.toThrow('not a file of a workspace');
  await save('policies/new.json');
  expect(pageEnd.event).toHaveBeenCalledWith('workspace.changed', expect.objectContaining({ folder }));
  const { traces } = await call('engine.run', {
    events: [{ topic: 'vehicles/7/engine', payload: '{"rpm":1}' }],
    encode: true,
  });
  expect(traces[0].published[0].payload).toEqual(Uint8Array.of(8, 1));
});

test("native menus and dialogs serve the page's commands", async () => {
  const { call, Menu, dialog, pageEnd } = await launchWindow();
  await call('system.showMenus', {
    commands: [{ id: 'open', title: 'Open', menu: 'File', keys: 'mod+o', enabled: true }],
  });
  const [item] = Menu.setApplicationMenu.mock.lastCall[0].find(({ label }) => label.endsWith('File')).submenu;
  expect(item).toMatchObject({ label: 'Open', accelerator: 'CmdOrCtrl+o' });
  item.click();
  await vi.waitFor(
    () => expect(pageEnd.event).toHaveBeenCalledWith('system.command', { id: 'open' }),
    patiently,
  );
  dialog.showOpenDialog.mockResolvedValue({ filePaths: ['picked'] });
  expect(await call('system.pickPath', { title: 'Open', kind: 'folder' })).toBe('picked');
});

test('a quit waits for the save, asks if that fails, and remembers the window', async () => {
  const { app, window, dialog, pageEnd, event, home } = await launchWindow();
  pageEnd.save.mockReturnValueOnce(false);
  dialog.showMessageBox.mockResolvedValue({ response: 0 });
  const closing = event();
  window.emit('close', closing);
  await vi.waitUntil(() => dialog.showMessageBox.mock.calls.length, patiently);
  await new Promise(setImmediate);
  expect([closing.preventDefault.mock.calls.length, window.isDestroyed()]).toEqual([1, false]);

  app.emit('before-quit');
  window.emit('close', event());
  await vi.waitUntil(() => app.quit.mock.calls.length, patiently);
  expect([pageEnd.save.mock.calls.length, window.isDestroyed()]).toEqual([2, true]);
  const next = await launchWindow({ home });
  expect(next.window.options).toMatchObject(window.getNormalBounds());
  expect(next.window.maximize).toHaveBeenCalled();
});

test('a window that is closed while it loads asks nothing', async () => {
  const { window, dialog, pageEnd, event } = await launchWindow();
  window.webContents.isLoading.mockReturnValue(true);
  window.emit('close', event());
  await vi.waitUntil(() => window.isDestroyed(), patiently);
  expect([pageEnd.save.mock.calls, dialog.showMessageBox.mock.calls]).toEqual([[], []]);
});

test('a window does not open on a screen that is gone', async () => {
  const home = temporaryFolder({ 'window.json': { bounds: { x: 4000, y: 0, width: 900, height: 600 } } });
  expect((await launchWindow({ home })).window.options).not.toHaveProperty('x');
});

test('a crashed page is reloaded, and one that crashes again asks first', async () => {
  const { window, dialog, event } = await launchWindow();
  const crash = () => window.webContents.emit('render-process-gone', event(), { reason: 'oom' });
  crash();
  await vi.waitUntil(() => window.webContents.reload.mock.calls.length, patiently);
  dialog.showMessageBox.mockResolvedValue({ response: 0 });
  crash();
  await vi.waitUntil(() => window.isDestroyed(), patiently);
  expect(window.webContents.reload).toHaveBeenCalledOnce();
});

test('a second instance hands over its workspace and ends', async () => {
  const workspace = temporaryWorkspace();
  const second = await launch({ firstInstance: false, args: [`--workspace=${workspace}`] });
  expect([second.app.quit.mock.calls.length, second.windows]).toEqual([1, []]);

  const first = await launchWindow();
  first.app.emit(
    'second-instance',
    first.event(),
    [],
    '',
    second.app.requestSingleInstanceLock.mock.lastCall[0],
  );
  expect(await first.call('workspace.current')).toMatchObject({ folder: workspace });
  await vi.waitUntil(() => first.pageEnd.event.mock.calls.length, patiently);
  expect(first.windows).toHaveLength(1);
});

test("a start by Windows' installer opens no window", async () => {
  const { app, windows } = await launch({ isSquirrelEvent: true, args: ['--squirrel-obsolete', '0.1.0'] });
  await new Promise(setImmediate);
  expect([app.requestSingleInstanceLock.mock.calls, windows]).toEqual([[], []]);
});
