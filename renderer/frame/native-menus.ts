import { create } from 'zustand';
import { api, onHostEvent, onLinkUp } from '../host/link';
import { attempt } from '../ui/notify';
import { useWorkspace } from '../workspace/store';
import { allCommands, isEnabled, runCommand, sectionsOf } from './commands';
import { menus } from './feature';
import { useLayout } from './layout';

/** Whether the system draws the menus. The page then leaves out its own. */
export const useNativeMenus = create<boolean>(() => false);

let sent = '';

function sendMenus(): void {
  const commands = menus.flatMap((menu) =>
    sectionsOf(menu).flatMap((section, at) =>
      section.map((command, index) => {
        const { id, title, keys } = command;
        return {
          id,
          title,
          menu,
          keys: keys?.[0],
          enabled: isEnabled(command),
          divided: at > 0 && index === 0,
        };
      }),
    ),
  );
  if (sent === (sent = JSON.stringify(commands))) return;
  attempt(() => api.system.showMenus({ commands }));
}

function runFromMenu(id: string): void {
  const focused = document.activeElement ?? document.body;
  const isBehindDialog = document.querySelector('[role="dialog"][aria-modal="true"]') !== null;
  const applies =
    allCommands()
      .find((command) => command.id === id)
      ?.keysApply?.(focused) ?? true;
  // On macOS, a plain text field has no undo but through the menu.
  const ofField = /^edit\.(undo|redo)$/.exec(id)?.[1];
  if (ofField && (isBehindDialog || !applies)) document.execCommand(ofField);
  else if (!isBehindDialog) runCommand(id);
}

async function takeOver(): Promise<void> {
  if (!(await api.system.info()).native) return;
  useNativeMenus.setState(true, true);
  sendMenus();
  useWorkspace.subscribe(sendMenus);
  useLayout.subscribe(sendMenus);
  // The page is not told when a native menu opens, and any store may change what is enabled.
  setInterval(sendMenus, 1000);
}

export function offerNativeMenus(): void {
  onHostEvent('system.command', ({ id }) => runFromMenu(id));
  const stop = onLinkUp(() => {
    stop();
    attempt(takeOver);
  });
}
