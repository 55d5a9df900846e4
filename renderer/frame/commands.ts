import { useWorkspace } from '../workspace/store';
import { contributed, type Command } from './feature';
import { attempt } from './notify';

export const allCommands = (): Command[] => contributed((feature) => feature.commands);

export const isEnabled = (command: Command): boolean =>
  command.enabled?.() ?? Boolean(useWorkspace.getState().folder);

export function runCommand(id: string): void {
  const command = allCommands().find((candidate) => candidate.id === id);
  if (command && isEnabled(command)) attempt(() => command.run());
}

const onMac = navigator.userAgent.includes('Mac');
const keyNames: Record<string, string> = {
  mod: onMac ? '⌘' : 'Ctrl',
  alt: onMac ? '⌥' : 'Alt',
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
};

/** `mod+shift+p` as "Ctrl+Shift+P". */
export const describeKeys = (keys: string): string =>
  keys
    .split('+')
    .map((key) => keyNames[key] ?? key.charAt(0).toUpperCase() + key.slice(1))
    .join('+');
