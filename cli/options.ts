import { InvalidArgumentError, Option, type Command } from 'commander';

/** The options that every command takes, before or after its name. */
export interface CommonOptions {
  workspace?: string;
  json?: boolean;
}

export const commonOptions = (): Option[] => [
  new Option(
    '-w, --workspace <dir>',
    'the workspace (default: the nearest folder upward with a sluice.json)',
  ),
  new Option('--json', 'print only JSON on standard output'),
];

export const optionsOf = <Own extends object = object>(command: Command): Own & CommonOptions =>
  command.optsWithGlobals<Own & CommonOptions & Record<string, unknown>>();

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}
