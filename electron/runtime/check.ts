import { checkWorkspace } from '../../shared/check/workspace';
import { sortProblems, type Problem } from '../../shared/problem';
import { draftsOf } from '../../shared/workspace/workspace';
import type { WorkspaceStore } from '../workspace/store';
import type { Runtime } from './runtime';

/** Every problem of a workspace, as `sluice check` reports them. */
export async function checkAll(
  store: Pick<WorkspaceStore, 'current' | 'unreadable'>,
  runtime: Runtime,
): Promise<Problem[]> {
  const workspace = store.current();
  const hasSources = draftsOf(workspace, 'schema').length + draftsOf(workspace, 'script').length > 0;
  const ofSources = hasSources ? runtime.on(workspace).checkSources() : [];
  return sortProblems([...store.unreadable(), ...checkWorkspace(workspace), ...(await ofSources)]);
}
