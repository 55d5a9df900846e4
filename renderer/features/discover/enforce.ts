import { checkWorkspace } from '../../../shared/check/workspace';
import type { Problem } from '../../../shared/problem';
import type { Draft } from '../../../shared/workspace/draft';
import type { Workspace } from '../../../shared/workspace/workspace';
import { switchPolicy } from '../overview';

/** The warning of a policy that finds invalid messages but delivers them. */
export const notEnforced = (workspace: Workspace, key: string | undefined): Problem | undefined =>
  checkWorkspace(workspace).find(({ code, file }) => code === 'failure-not-stopped' && file === key);

export const enforce = ({ key }: Draft): Promise<void> => switchPolicy(key, 'drop');
