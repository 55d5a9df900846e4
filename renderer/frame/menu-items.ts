import { SquarePen, type LucideIcon } from 'lucide-react';
import type { Draft } from '../../shared/workspace/draft';
import type { MenuItem } from '../ui/context-menu';
import { allCommands, describeKeys, isEnabled, runCommand } from './commands';
import { contributed, type DraftAction } from './feature';
import { openDraft } from './layout';

/** What features contribute, as the items of right-click menus. */

export function commandItem(id: string, title?: string, icon?: LucideIcon): MenuItem {
  const command = allCommands().find((each) => each.id === id);
  return {
    title: title ?? command?.title ?? id,
    icon,
    shortcut: command?.keys?.[0] && describeKeys(command.keys[0]),
    disabled: !command || !isEnabled(command),
    run: () => runCommand(id),
  };
}

export const actionsFor = (draft: Draft): DraftAction[] =>
  contributed((feature) => feature.draftActions).filter((action) => action.applies?.(draft) ?? true);

/** A draft has the same menu wherever it is shown. `more` are the items that only one view has. */
export function draftMenu(
  draft: Draft,
  more: readonly MenuItem[] = [],
): [edit: MenuItem[], actions: MenuItem[], more: MenuItem[], remove: MenuItem[]] {
  const items = actionsFor(draft).map((action): MenuItem => ({
    title: action.title,
    icon: action.icon,
    shortcut: action.key && describeKeys(action.key),
    run: () => action.run(draft),
  }));
  const deletes = ({ shortcut }: MenuItem): boolean => shortcut === 'Delete';
  return [
    [{ title: 'Edit', icon: SquarePen, shortcut: 'Enter', run: () => openDraft(draft.key, {}) }],
    items.filter((item) => !deletes(item)),
    [...more],
    items.filter(deletes),
  ];
}
