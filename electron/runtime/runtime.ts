import { changesBetween } from '../../shared/workspace/changes';
import { emptyWorkspace, type Workspace } from '../../shared/workspace/workspace';
import { startThread, type Remote, type Thread } from './thread';
import type { Jobs } from './worker';

/** The worker in which users' schemas, patterns and scripts run. It starts on first use, and again if it dies. */
export interface Runtime {
  /** The worker's jobs. Make the call at once: it sees this workspace, and only the difference is sent. */
  on(workspace: Workspace): Remote<Jobs>;
  stop(): Promise<void>;
}

export function createRuntime(): Runtime {
  let thread: Thread<Jobs> | undefined;
  let sent = emptyWorkspace;
  return {
    on(workspace) {
      if (!thread?.isAlive()) {
        thread = startThread<Jobs>('worker.js');
        sent = emptyWorkspace;
      }
      // If the worker dies, the call that follows reports it.
      if (workspace !== sent) thread.jobs.update(changesBetween(sent, workspace)).catch(() => undefined);
      sent = workspace;
      return thread.jobs;
    },
    stop: async () => thread?.stop(),
  };
}
