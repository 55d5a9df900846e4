import { Menu } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import { Fragment, type KeyboardEvent, type ReactNode } from 'react';
import { attempt } from './notify';

export interface MenuItem {
  title: string;
  icon?: LucideIcon;
  /** As it is shown, such as "Ctrl+D". */
  shortcut?: string;
  disabled?: boolean;
  /** What it throws is shown to the user. */
  run(): unknown;
}

export interface MenuPoint {
  x: number;
  y: number;
}

export const isMenuKey = ({ key, shiftKey }: KeyboardEvent): boolean =>
  key === 'ContextMenu' || (key === 'F10' && shiftKey);

/** Where a menu goes that a key has opened for this element. */
export function pointBelow(element: Element | null | undefined): MenuPoint {
  const { left = 0, bottom = 0 } = element?.getBoundingClientRect() ?? {};
  return { x: left, y: bottom };
}

interface Props {
  label: string;
  at: MenuPoint;
  /** Lines part them. Empty ones are left out. */
  sections: readonly (readonly MenuItem[])[];
  /** It must give the focus back. An item runs after it, so that its dialog returns the focus there too. */
  onClose: () => void;
}

/** A right-click menu. It is open for as long as it is drawn. */
export function ContextMenu({ label, at, sections, onClose }: Props): ReactNode {
  return (
    // By default a key outside closes it, and so would the very key that opens it.
    <Menu
      opened
      clickOutsideEvents={['pointerdown']}
      closeOnItemClick={false}
      onClose={onClose}
      position="bottom-start"
      middlewares={{ flip: true, shift: { padding: 8, crossAxis: true } }}
      offset={2}
      returnFocus={false}
      withInitialFocusPlaceholder={false}
    >
      <Menu.Target>
        <span role="button" aria-label={label} style={{ position: 'fixed', left: at.x, top: at.y }} />
      </Menu.Target>
      <Menu.Dropdown
        miw={210}
        mah="calc(100vh - 16px)"
        style={{ overflowY: 'auto' }}
        // Windows asks for its own menu when the Menu key is let go, and the focus is here by then.
        onContextMenu={(event) => event.preventDefault()}
      >
        {sections
          .filter(({ length }) => length > 0)
          .map((items, index) => (
            <Fragment key={index}>
              {index > 0 && <Menu.Divider />}
              {items.map((item, place) => (
                <Menu.Item
                  key={place}
                  disabled={item.disabled}
                  leftSection={item.icon && <item.icon />}
                  rightSection={item.shortcut && <span className="dimmed">{item.shortcut}</span>}
                  onClick={() => {
                    onClose();
                    attempt(() => item.run());
                  }}
                >
                  {item.title}
                </Menu.Item>
              ))}
            </Fragment>
          ))}
      </Menu.Dropdown>
    </Menu>
  );
}
