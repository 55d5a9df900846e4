import type { FileChange } from '../../shared/workspace/files';
import { applyChanges, emptyWorkspace } from '../../shared/workspace/workspace';
import { schemaJobs } from '../schemas/jobs';
import { engineJobs } from '../simulation/engine-jobs';
import type { Templates } from '../templates/velocity';
import { tracingJobs } from '../tracing/jobs';
import { serveThread } from '../workers/thread';

/** The worker's entry, and the list of its jobs. Each job gets the workspace as it was when it was asked for. */

let workspace = emptyWorkspace;

const jobs = {
  update(changes: FileChange[]): void {
    workspace = applyChanges(workspace, changes);
  },
  ...schemaJobs(() => workspace),
  ...engineJobs(() => workspace),
  ...tracingJobs(() => workspace),
  renderTemplates: async (templates: Templates) =>
    (await import('../templates/velocity')).renderTemplates(templates),
};

export type Jobs = typeof jobs;

serveThread(jobs);
