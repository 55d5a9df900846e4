import { InvalidArgumentError, Option, type Command } from 'commander';

/** The options that every command takes, before or after its name. */
export interface CommonOptions {
  workspace?: string;
  json?: boolean;
  /** Only for the commands that use policies. */
  env?: string;
}

export const commonOptions = (): Option[] => [
  new Option(
    '-w, --workspace <dir>',
    'the workspace (default: the nearest folder upward with a sluice.json)',
  ),
  new Option('--json', 'print only JSON on standard output'),
];

export const envOption = (
  description = 'put the values of environments/<name>.json in place of {{names}}',
): Option => new Option('--env <name>', description).env('SLUICE_ENV');

export const optionsOf = <Own extends object = object>(command: Command): Own & CommonOptions =>
  command.optsWithGlobals<Own & CommonOptions & Record<string, unknown>>();

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

/** For an option that may be repeated. */
export const collect = (text: string, all: string[] = []): string[] => [...all, text];

export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

/** A timer cannot be set for much more than this. */
const maxSeconds = 2_000_000;

export function parseSeconds(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) === 0 || Number(text) > maxSeconds)
    throw new InvalidArgumentError('Give a number of seconds above 0 and up to 2000000, such as 30 or 0.5.');
  return Number(text);
}

const loginHelp = `
With an address, the login comes from SLUICE_USERNAME and SLUICE_PASSWORD, or from SLUICE_TOKEN.`;

/** `example` is an address of the kind that the command needs. */
export const withBrokerOption = (command: Command, example: string, isMandatory = true): Command =>
  command
    .addOption(
      new Option('--broker <name|url>', `a saved connection, or an address such as ${example}`)
        .env('SLUICE_BROKER')
        .makeOptionMandatory(isMandatory),
    )
    .addHelpText('after', loginHelp);
