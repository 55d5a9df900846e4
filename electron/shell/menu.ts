import { Menu, type MenuItemConstructorOptions, type WebContents } from 'electron';
import type { MenuCommand } from '../../shared/api/system';

/** The native menus. The window's commands fill them, so there is one list of what the app can do. */

const separator = { type: 'separator' } as const;
const clipboard = (['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role }));

/** A key with no modifier would be taken from text fields. */
function acceleratorOf(keys = ''): string | undefined {
  if (!/^(mod\+|alt\+|F\d)/.test(keys)) return undefined;
  return keys.replace('mod', 'CmdOrCtrl').replace('Arrow', '');
}

export function showMenus(commands: readonly MenuCommand[], run: (id: string) => void): void {
  const onMac = process.platform === 'darwin';
  const menu = (label: string, ...native: MenuItemConstructorOptions[]): MenuItemConstructorOptions => ({
    label,
    submenu: [
      ...commands
        .filter((command) => command.menu === label)
        .flatMap(({ id, title, keys, enabled, divided }) => [
          ...(divided ? [separator] : []),
          {
            label: title,
            enabled,
            accelerator: acceleratorOf(keys),
            // The page listens for the keys itself, and knows where each applies.
            registerAccelerator: false,
            click: () => run(id),
          },
        ]),
      ...(native.length > 0 ? [separator, ...native] : []),
    ],
  });
  const zoom = (['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role }));
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(onMac ? [{ role: 'appMenu' } as const] : []),
      menu('File', { role: onMac ? 'close' : 'quit' }),
      menu('Edit', ...clipboard),
      menu('View', ...zoom),
      menu('Broker'),
      ...(onMac ? [{ role: 'windowMenu' } as const] : []),
      { ...menu('Help'), role: 'help' },
    ]),
  );
}

/** Electron gives text no context menu of its own. */
export function addTextMenu(contents: WebContents): void {
  contents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable || selectionText)
      Menu.buildFromTemplate(isEditable ? clipboard : [{ role: 'copy' }]).popup();
  });
}
