import { checkWorkspace } from '../../../shared/check/workspace';
import type { Problem } from '../../../shared/problem';
import type { Draft } from '../../../shared/workspace/draft';
import type { Workspace } from '../../../shared/workspace/workspace';
import { notify } from '../../ui/notify';
import { undo } from '../../workspace/history';
import { applyFix } from '../../workspace/quick-fix';
import { currentWorkspace } from '../../workspace/store';

/** The warning of a policy that finds invalid messages but delivers them. */
export const notEnforced = (workspace: Workspace, key: string | undefined): Problem | undefined =>
  checkWorkspace(workspace).find(({ code, file }) => code === 'failure-not-stopped' && file === key);

export function enforce({ key, id }: Draft): void {
  const problem = notEnforced(currentWorkspace(), key);
  const entry = problem && applyFix(problem);
  if (entry)
    notify(`${id} now drops invalid messages, once published.`, { label: 'Undo', run: () => undo(entry) });
}
