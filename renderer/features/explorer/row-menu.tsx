import { Menu } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Draft } from '../../../shared/workspace/draft';
import { allCommands, describeKeys } from '../../frame/commands';
import { contributed, type DraftAction } from '../../frame/feature';
import { CommandItems } from '../../frame/menu-bar';
import { attempt } from '../../ui/notify';
import type { Row } from './rows';

export const actionsFor = (draft: Draft): DraftAction[] =>
  contributed((feature) => feature.draftActions).filter((action) => action.applies?.(draft) ?? true);

export interface MenuRequest {
  row: Row;
  x: number;
  y: number;
}

/** A draft's actions, or the ways to add to a group. */
export function RowMenu({ request, onClose }: { request: MenuRequest; onClose: () => void }): ReactNode {
  const { draft, kind } = request.row;
  return (
    // By default a key outside closes it, and so would the very key that opens it.
    <Menu
      opened
      clickOutsideEvents={['pointerdown']}
      onClose={onClose}
      position="bottom-start"
      offset={2}
      returnFocus={false}
    >
      <Menu.Target>
        <span
          role="button"
          aria-label="Menu"
          style={{ position: 'fixed', left: request.x, top: request.y }}
        />
      </Menu.Target>
      <Menu.Dropdown miw={190}>
        {draft ? (
          actionsFor(draft).map((action) => (
            <Menu.Item
              key={action.title}
              leftSection={<action.icon />}
              rightSection={action.key && <span className="dimmed">{describeKeys(action.key)}</span>}
              onClick={() => attempt(() => action.run(draft))}
            >
              {action.title}
            </Menu.Item>
          ))
        ) : (
          <CommandItems commands={allCommands().filter(({ creates }) => creates === kind)} />
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
