import { attempt } from '../ui/notify';
import { useWorkspace } from '../workspace/store';
import { contributed, type Command } from './feature';
import { viewCommands } from './view-commands';

export const allCommands = (): Command[] => [
  ...viewCommands(),
  ...contributed((feature) => feature.commands),
];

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

/** A menu's commands in sections: those that make drafts, those of each feature, and last the lone ones together. */
export function sectionsOf(menu: Command['menu']): Command[][] {
  const sections = new Map<unknown, Command[]>();
  for (const { commands = [] } of contributed((feature) => feature))
    for (const command of commands.filter((each) => each.menu === menu)) {
      const key = menu === 'File' && command.creates ? 'new' : commands;
      sections.set(key, [...(sections.get(key) ?? []), command]);
    }
  const all = [...sections.values()];
  const lone = all.filter(({ length }) => length === 1).flat();
  return [...all.filter(({ length }) => length > 1), ...(lone.length > 0 ? [lone] : [])];
}
