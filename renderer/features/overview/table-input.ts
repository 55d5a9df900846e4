import type { KeyboardEvent, MouseEvent } from 'react';
import { runCommand } from '../../frame/commands';
import { openDraft } from '../../frame/layout';
import { actionsFor } from '../../frame/menu-items';
import { attempt } from '../../ui/notify';
import { currentWorkspace } from '../../workspace/store';
import { rowsIn, type Line } from './groups';
import { clearSelection, setSelected, toggleGroup, useOverview } from './store';

/** What keys and clicks do to the table's cursor and selection. */

const keysIn = (line: Line): string[] => rowsIn(line).map(({ key }) => key);

function toggle(line: Line): void {
  const [keys, { selected }] = [keysIn(line), useOverview.getState()];
  setSelected(keys, !keys.every((key) => selected.has(key)));
  useOverview.setState({ cursor: line.id, anchor: line.id });
}

/** The range from the anchor ends at `to` instead of at the cursor. What is selected outside of both stays. */
function extend(lines: readonly Line[], cursor: number, to: number): void {
  const state = useOverview.getState();
  const found = lines.findIndex(({ id }) => id === state.anchor);
  const anchor = found === -1 ? cursor : found;
  // An open group's policies are lines of their own, and may lie outside the range.
  const range = (end: number): string[] =>
    lines
      .slice(Math.min(anchor, end), Math.max(anchor, end) + 1)
      .flatMap((line) => (line.group && line.isOpen ? [] : keysIn(line)));
  setSelected(range(cursor), false);
  setSelected(range(to), true);
  useOverview.setState({ cursor: lines[to]?.id, anchor: lines[anchor]?.id });
}

export function activate(line: Line): void {
  useOverview.setState({ cursor: line.id, anchor: line.id });
  if (line.row) openDraft(line.row.key, {});
  else toggleGroup(line.id);
}

export function clickLine(event: MouseEvent, lines: readonly Line[], cursor: number, index: number): void {
  const line = lines[index];
  if (!line) return;
  useOverview.setState({ focus: 'table' });
  const isOnCheckbox = event.target instanceof Element && event.target.closest('[data-check]');
  if (event.shiftKey) extend(lines, cursor, index);
  else if (event.ctrlKey || event.metaKey || isOnCheckbox) toggle(line);
  else if (line.group) activate(line);
  else useOverview.setState({ cursor: line.id, anchor: line.id, selected: new Set([line.id]) });
}

/** Left closes a group, or else goes to the one above. */
function sideways(key: string, lines: readonly Line[], cursor: number, line: Line): number {
  if (line.group && line.isOpen === (key === 'ArrowLeft')) toggleGroup(line.id);
  else if (key === 'ArrowLeft' && line.depth > 0)
    return lines.findLastIndex(({ depth }, index) => index < cursor && depth < line.depth);
  return cursor;
}

/** Returns whether the key was the table's. */
export function pressKey(
  event: KeyboardEvent,
  lines: readonly Line[],
  cursor: number,
  page: number,
): boolean {
  const line = lines[cursor];
  const { key } = event;
  if (!line || event.altKey) return false;
  const moves: Record<string, number> = {
    ArrowDown: cursor + 1,
    ArrowUp: cursor - 1,
    PageDown: cursor + page,
    PageUp: cursor - page,
    Home: 0,
    End: lines.length - 1,
  };
  const move = key === 'ArrowLeft' || key === 'ArrowRight' ? sideways(key, lines, cursor, line) : moves[key];
  if (move !== undefined) {
    const to = Math.min(lines.length - 1, Math.max(0, move));
    if (event.shiftKey) extend(lines, cursor, to);
    else useOverview.setState({ cursor: lines[to]?.id, anchor: lines[to]?.id });
    useOverview.setState({ focus: 'table' });
  } else if (key.toLowerCase() === 'a' && (event.ctrlKey || event.metaKey)) runCommand('overview.selectAll');
  else if (key === ' ') toggle(line);
  else if (key === 'Enter') activate(line);
  else if (key === 'Escape') clearSelection();
  else if (key === 'Delete' || (key === 'Backspace' && event.metaKey)) runCommand('overview.delete');
  else {
    const draft = currentWorkspace().drafts.get(line.id);
    const action = draft && actionsFor(draft).find((each) => each.key === key);
    if (!action) return false;
    attempt(() => action.run(draft));
  }
  return true;
}
