import { findDraft, type Workspace } from '../../shared/workspace/workspace';
import { contributed } from './feature';
import { useLayout, type Tab } from './layout';

/** A rename gives a draft another key. Its tab and what features have for it go along, and come back with an undo. */

const moves: [string, string][] = [];

export const expectMove = (from: string, to: string): void => void moves.push([from, to], [to, from]);

function follow(from: string, to: string): void {
  for (const feature of contributed((each) => each)) feature.onDraftMoved?.(from, to);
  useLayout.setState(({ tabs, activeId }) => ({
    tabs: tabs.map((tab): Tab => (tab.id === from ? { id: to, draftKey: to } : tab)),
    activeId: activeId === from ? to : activeId,
  }));
}

/** Call it before the tabs of drafts that are gone are closed. */
export function followMoves(workspace: Workspace, { drafts: old }: Workspace): void {
  const { drafts } = workspace;
  const move = moves.find(
    ([from, to]) => old.has(from) && !drafts.has(from) && drafts.has(to) && !old.has(to),
  );
  if (move) follow(...move);
  // A file that was moved from outside still has its id.
  const { tabs } = useLayout.getState();
  for (const tab of tabs) {
    const gone = drafts.has(tab.id) ? undefined : old.get(tab.id);
    const now = gone && findDraft(workspace, gone.kind, gone.id);
    if (now && !tabs.some(({ id }) => id === now.key)) follow(tab.id, now.key);
  }
}
