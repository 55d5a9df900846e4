import { create } from 'zustand';
import { inEnvironment, valuesIn } from '../../shared/environments/fill';
import { fillText } from '../../shared/environments/placeholders';
import type { Problem } from '../../shared/problem';
import type { Draft } from '../../shared/workspace/draft';
import { emptyWorkspace, type Workspace } from '../../shared/workspace/workspace';

interface WorkspaceState {
  /** Null if no workspace is open, and undefined until the host has said. */
  folder?: string | null;
  /** With every edit, saved or not. Change it through `edit`. */
  workspace: Workspace;
  unreadable: Problem[];
  /** Whose values everything runs with. The environments feature changes it. */
  environment: string | null;
}

export const useWorkspace = create<WorkspaceState>(() => ({
  workspace: emptyWorkspace,
  unreadable: [],
  environment: null,
}));

export const currentWorkspace = (): Workspace => useWorkspace.getState().workspace;

/** For state that belongs to one workspace, and must not show under the next. */
export const onWorkspaceSwitch = (forget: () => void): void =>
  void useWorkspace.subscribe(({ folder }, before) => folder !== before.folder && forget());

export const useDraft = (key: string | undefined): Draft | undefined =>
  useWorkspace(({ workspace }) => (key === undefined ? undefined : workspace.drafts.get(key)));

/** A selector for the drafts as the host runs them, with the chosen environment's values. Never edit from it. */
export const filledWorkspace = (
  { workspace, environment }: WorkspaceState = useWorkspace.getState(),
): Workspace => inEnvironment(workspace, environment ?? undefined);

export const useFilledWorkspace = (): Workspace => useWorkspace(filledWorkspace);

/** With the chosen environment's values in place of its `{{names}}`. */
export const useFilledText = (text: string): string =>
  useWorkspace(({ workspace, environment }) => fillText(text, valuesIn(workspace, environment ?? undefined)));
