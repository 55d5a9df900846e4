import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

/**
 * A stand-in for the `electron` module, written from its documentation. It shows what the shell asks of Electron,
 * and nothing about what Electron then does.
 */
export function fakeElectron({ firstInstance = true, backend = 'unknown' } = {}) {
  const windows: BrowserWindow[] = [];
  const inverted = (bytes: Buffer) => Buffer.from(bytes.map((byte) => ~byte));
  const event = (more = {}) => ({ preventDefault: vi.fn(), ...more });

  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    whenReady: () => Promise.resolve(),
    requestSingleInstanceLock: vi.fn(() => firstInstance),
    enableSandbox: vi.fn(),
    setAppUserModelId: vi.fn(),
    setPath: vi.fn(),
    quit: vi.fn(),
    exit: vi.fn(),
  });

  const ipcRenderer = Object.assign(new EventEmitter(), {
    send(channel: string, ...args: unknown[]) {
      const { ipc, mainFrame } = windows[0].webContents;
      setImmediate(() => ipc.emit(channel, event({ senderFrame: mainFrame }), ...structuredClone(args)));
    },
  });

  class BrowserWindow extends EventEmitter {
    static getAllWindows = () => windows;
    webContents = Object.assign(new EventEmitter(), {
      ipc: new EventEmitter(),
      mainFrame: { url: '' },
      isDestroyed: () => this.isDestroyed(),
      isCrashed: () => false,
      isLoading: vi.fn(() => false),
      reload: vi.fn(),
      setZoomFactor: vi.fn(),
      getZoomFactor: () => 1,
      setWindowOpenHandler: vi.fn(),
      send: (channel: string, ...args: unknown[]) =>
        setImmediate(() => ipcRenderer.emit(channel, event(), ...structuredClone(args))),
    });
    focus = vi.fn();
    maximize = vi.fn();
    isMinimized = () => false;
    isMaximized = () => true;
    isDestroyed = () => !windows.includes(this);
    getNormalBounds = () => ({ x: 40, y: 50, width: 1000, height: 700 });
    loadURL = async (url: string) => void (this.webContents.mainFrame.url = url);

    constructor(readonly options: object) {
      super();
      windows.push(this);
      app.emit('web-contents-created', event(), this.webContents);
    }

    destroy() {
      windows.splice(windows.indexOf(this), 1);
      this.emit('closed');
    }
  }

  /** What the preload has given the page. */
  const page: Record<string, unknown> = {};
  const module = {
    app,
    BrowserWindow,
    ipcRenderer,
    contextBridge: { exposeInMainWorld: (name: string, value: unknown) => (page[name] = value) },
    dialog: {
      showErrorBox: vi.fn(),
      showMessageBox: vi.fn(),
      showOpenDialog: vi.fn(),
      showSaveDialog: vi.fn(),
    },
    Menu: { buildFromTemplate: (template: unknown) => template, setApplicationMenu: vi.fn() },
    nativeTheme: { shouldUseDarkColors: false },
    protocol: { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() },
    safeStorage: {
      isEncryptionAvailable: () => backend !== 'unknown',
      getSelectedStorageBackend: () => backend,
      encryptString: (text: string) => inverted(Buffer.from(text)),
      decryptString: (bytes: Buffer) => inverted(bytes).toString(),
    },
    screen: { getAllDisplays: () => [{ workArea: { x: 0, y: 0, width: 1920, height: 1080 } }] },
    session: {
      defaultSession: {
        setPermissionRequestHandler: vi.fn(),
        setPermissionCheckHandler: vi.fn(),
        setSpellCheckerEnabled: vi.fn(),
        resolveProxy: async () => 'DIRECT',
      },
    },
  };
  return { module, windows, page, event };
}
