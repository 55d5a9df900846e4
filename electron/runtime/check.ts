import { checkWorkspace } from '../../shared/check/workspace';
import { sortProblems, type Problem } from '../../shared/problem';
import type { WorkspaceStore } from '../workspace/store';
import type { Runtime } from './runtime';

/** Every problem of a workspace, as `sluice check` reports them. */
export async function checkAll(store: WorkspaceStore, runtime: Runtime): Promise<Problem[]> {
  const workspace = store.current();
  const ofSources = runtime.on(workspace).checkSources();
  return sortProblems([...store.unreadable(), ...checkWorkspace(workspace), ...(await ofSources)]);
}
