import type { ReactNode } from 'react';
import { allCommands } from '../../frame/commands';
import { commandItem, draftMenu } from '../../frame/menu-items';
import { ContextMenu, type MenuPoint } from '../../ui/context-menu';
import { groupTitles, type Row } from './rows';

export interface MenuRequest extends MenuPoint {
  row: Row;
}

/** A draft's actions, or the ways to add to a group. */
export function RowMenu({ request, onClose }: { request: MenuRequest; onClose: () => void }): ReactNode {
  const { draft, kind } = request.row;
  const sections = draft
    ? draftMenu(draft)
    : [allCommands().flatMap(({ id, creates }) => (creates === kind ? commandItem(id) : []))];
  return (
    <ContextMenu label={draft?.id ?? groupTitles[kind]} at={request} sections={sections} onClose={onClose} />
  );
}
