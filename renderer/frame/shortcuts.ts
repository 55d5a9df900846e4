import { getHotkeyHandler } from '@mantine/hooks';
import { isInDialog, isTextField } from '../ui/focus';
import { allCommands, isEnabled, runCommand } from './commands';

/** Commands get a key before any editor does, so that Monaco's and Tiptap's own bindings cannot shadow them. */
export function listenForShortcuts(): void {
  function onKeyDown(event: KeyboardEvent): void {
    const { target } = event;
    if (!(target instanceof Element) || event.isComposing || isInDialog(target)) return;
    for (const command of allCommands()) {
      for (const keys of command.keys ?? []) {
        const run = (): void => {
          const applies =
            command.keysApply?.(target) ?? (/^(mod\+|alt\+|F\d)/.test(keys) || !isTextField(target));
          if (!applies || !isEnabled(command) || event.defaultPrevented) return;
          event.preventDefault();
          event.stopPropagation();
          runCommand(command.id);
        };
        getHotkeyHandler([[keys, run, { preventDefault: false }]])(event);
      }
    }
  }
  window.addEventListener('keydown', onKeyDown, { capture: true });
}
