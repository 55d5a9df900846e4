import type { Emit } from '../../shared/api/contract';
import type { MenuCommand, PathRequest } from '../../shared/api/system';
import type { SystemProxyResolver } from '../brokers/proxy/choose';
import type { Vault } from '../brokers/vaults/vault';
import type { Runtime } from '../runtime/runtime';
import type { WorkspaceStore } from '../workspace/store';

/** What only the Electron shell can do. The browser host has none of it. */
export interface Desktop {
  /** False if the page is to draw its own menus and file picker. */
  native: boolean;
  vault: Vault;
  resolveProxy: SystemProxyResolver;
  pickPath(request: PathRequest): Promise<string | null>;
  showMenus(commands: readonly MenuCommand[], run: (id: string) => void): void;
  showTextMenu(isEditable: boolean): void;
  /** For the menus, dialogs and title bar that the system draws. */
  setTheme(theme: 'auto' | 'light' | 'dark'): void;
  /** The window's, in percent, after setting it if one is given. Chromium stores it. */
  zoom(percent?: number): number;
}

/** What every service is given. */
export interface HostContext {
  desktop?: Desktop;
  /** Tells every window. */
  emit: Emit;
  runtime: Runtime;
  /** The open workspace, with the chosen environment's values. Throws a Failure if there is none. */
  store: () => WorkspaceStore;
  /** Registers work that has to end before anything is closed. */
  beforeClose: (finish: () => Promise<unknown>) => void;
  /** Registers what to do when the app quits. */
  onClose: (cleanUp: () => void | Promise<void>) => void;
}
