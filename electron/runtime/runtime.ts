import { changesBetween } from '../../shared/workspace/changes';
import { emptyWorkspace, type Workspace } from '../../shared/workspace/workspace';
import { startThread, type Remote, type Thread } from '../workers/thread';
import type { Jobs } from './worker';

/** The worker in which users' schemas, patterns and scripts run. It starts on first use, and again if it dies. */
export interface Runtime<Own = Jobs> {
  /** The worker's jobs. Make the call at once: it sees this workspace, and only the difference is sent. */
  on(workspace: Workspace): Remote<Own>;
  stop(): Promise<void>;
}

/** Another entry makes a worker with other jobs, which follows the workspace in the same way. */
export function createRuntime<Own extends Pick<Jobs, 'update'> = Jobs>(entry = 'worker.js'): Runtime<Own> {
  let thread: Thread<Pick<Jobs, 'update'>> | undefined;
  let sent = emptyWorkspace;
  return {
    on(workspace) {
      if (!thread?.isAlive()) {
        thread = startThread(entry);
        sent = emptyWorkspace;
      }
      // If the worker dies, the call that follows reports it.
      if (workspace !== sent) thread.jobs.update(changesBetween(sent, workspace)).catch(() => undefined);
      sent = workspace;
      return thread.jobs as Remote<Own>;
    },
    stop: async () => thread?.stop(),
  };
}
