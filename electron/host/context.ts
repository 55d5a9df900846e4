import type { Emit } from '../../shared/api/contract';
import type { PathRequest } from '../../shared/api/system';
import type { Runtime } from '../runtime/runtime';
import type { WorkspaceStore } from '../workspace/store';

/** What only the Electron shell can do. The browser host has none of it. */
export interface Desktop {
  pickPath(request: PathRequest): Promise<string | null>;
}

/** What every service is given. */
export interface HostContext {
  desktop?: Desktop;
  /** Tells every window. */
  emit: Emit;
  runtime: Runtime;
  /** The open workspace. Throws a Failure if there is none. */
  store(): WorkspaceStore;
  /** Registers what to do when the app quits. */
  onClose(cleanUp: () => void | Promise<void>): void;
}
