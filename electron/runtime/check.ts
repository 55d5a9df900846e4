import { checkEveryEnvironment } from '../../shared/check/every-environment';
import { checkWorkspace } from '../../shared/check/workspace';
import { ofReadableSources, sortProblems, type Problem } from '../../shared/problem';
import { checkPins } from '../workspace/pins/check';
import type { WorkspaceStore } from '../workspace/store';
import type { Runtime } from './runtime';

/** Every problem of a workspace, as `sluice check` reports them. Unless the store is in one environment, all are tried. */
export async function checkAll(store: WorkspaceStore, runtime: Runtime): Promise<Problem[]> {
  const workspace = store.current();
  const ofSources = runtime.on(workspace).checkSources();
  const unreadable = store.unreadable();
  return sortProblems([
    ...unreadable,
    ...(workspace.filled ? checkWorkspace(workspace) : checkEveryEnvironment(workspace)),
    ...checkPins(store),
    ...ofReadableSources(await ofSources, unreadable),
  ]);
}
