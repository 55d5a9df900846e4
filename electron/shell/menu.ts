import { app, dialog, Menu, type MenuItemConstructorOptions, type WebContents } from 'electron';
import { join } from 'node:path';
import type { MenuCommand } from '../../shared/api/system';
import { messageOf } from '../../shared/failure';
import { linkMacCommand, macCommandLink } from '../install/macos-command';

/** The native menus. The window's commands fill them, so there is one list of what the app can do. */

const separator = { type: 'separator' } as const;
const clipboard = (['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role }));

/** A key with no modifier would be taken from text fields. */
function acceleratorOf(keys = ''): string | undefined {
  if (!/^(mod\+|alt\+|F\d)/.test(keys)) return undefined;
  return keys.replace('mod', 'CmdOrCtrl').replace('Arrow', '');
}

/** Electron's own key for zooming in is Ctrl+Plus, which on most keyboards needs Shift. */
const zoom: MenuItemConstructorOptions[] = [
  { role: 'zoomIn', accelerator: 'CmdOrCtrl+=' },
  { role: 'zoomOut' },
  { role: 'resetZoom' },
  { role: 'togglefullscreen' },
  { role: 'zoomIn', accelerator: 'CmdOrCtrl+Plus', visible: false },
  { role: 'zoomIn', accelerator: 'CmdOrCtrl+numadd', visible: false },
  { role: 'zoomOut', accelerator: 'CmdOrCtrl+numsub', visible: false },
];

const installCommand: MenuItemConstructorOptions = {
  label: 'Install the sluice command…',
  click: () =>
    void linkMacCommand(join(process.resourcesPath, 'bin/sluice')).then(
      () =>
        dialog.showMessageBox({
          message: 'The sluice command is installed.',
          detail: `It is at ${macCommandLink}.`,
        }),
      (error: unknown) => dialog.showErrorBox('Cannot install the command', messageOf(error)),
    ),
};

export function showMenus(commands: readonly MenuCommand[], run: (id: string) => void): void {
  const onMac = process.platform === 'darwin';
  const menu = (label: string, ...native: MenuItemConstructorOptions[]): MenuItemConstructorOptions => ({
    // The & lets Alt and the first letter open it.
    label: onMac ? label : `&${label}`,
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
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(onMac ? [{ role: 'appMenu' } as const] : []),
      menu('File', ...(onMac && app.isPackaged ? [installCommand] : []), { role: onMac ? 'close' : 'quit' }),
      menu('Edit', ...clipboard),
      menu('View', ...zoom),
      menu('Broker'),
      ...(onMac ? [{ role: 'windowMenu' } as const] : []),
      { ...menu('Help'), ...(onMac && { role: 'help' as const }) },
    ]),
  );
}

/** Select All is left out, since in Monaco it would reach only a hidden text area. */
export function showTextMenu(isEditable: boolean): void {
  Menu.buildFromTemplate(isEditable ? clipboard.slice(0, 3) : [{ role: 'copy' }]).popup();
}

/** Electron gives text no context menu of its own. */
export function addTextMenu(contents: WebContents): void {
  contents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable) Menu.buildFromTemplate(clipboard).popup();
    else if (selectionText) showTextMenu(false);
  });
}
