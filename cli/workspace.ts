import { createRuntime, type Runtime } from '../electron/runtime/runtime';
import { findWorkspace } from '../electron/workspace/manifest';
import { openWorkspace, type WorkspaceStore } from '../electron/workspace/store';
import { Failure } from '../shared/failure';
import type { CommonOptions } from './options';

function workspaceFolderOf({ workspace }: CommonOptions): string {
  const folder = workspace ?? findWorkspace(process.cwd());
  if (folder !== undefined) return folder;
  throw new Failure(
    `There is no sluice.json in ${process.cwd()} or above it. Name a workspace with -w, or make one with "sluice init".`,
  );
}

export const workspaceOf = (options: CommonOptions): WorkspaceStore =>
  openWorkspace(workspaceFolderOf(options));

/** Lends a runtime to one piece of work, and stops its worker afterwards so that the command can exit. */
export async function withRuntime<T>(work: (runtime: Runtime) => Promise<T>): Promise<T> {
  const runtime = createRuntime();
  try {
    return await work(runtime);
  } finally {
    await runtime.stop();
  }
}
