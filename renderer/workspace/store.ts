import { create } from 'zustand';
import type { Problem } from '../../shared/problem';
import type { Draft } from '../../shared/workspace/draft';
import { emptyWorkspace, type Workspace } from '../../shared/workspace/workspace';

interface WorkspaceState {
  /** Null if no workspace is open, and undefined until the host has said. */
  folder?: string | null;
  /** With every edit, saved or not. Change it through `edit`. */
  workspace: Workspace;
  unreadable: Problem[];
}

export const useWorkspace = create<WorkspaceState>(() => ({ workspace: emptyWorkspace, unreadable: [] }));

export const currentWorkspace = (): Workspace => useWorkspace.getState().workspace;

export const useDraft = (key: string | undefined): Draft | undefined =>
  useWorkspace(({ workspace }) => (key === undefined ? undefined : workspace.drafts.get(key)));
