import { spawnSync } from 'node:child_process';
import { isAbsolute, resolve } from 'node:path';
import { folderOfArgument } from '../install/folder-argument';
import { bundlePath } from '../install/paths';

/** What the app's program was started for: a window, perhaps on a workspace, or one of the `sluice` commands. */
export type Launch = { workspace?: string } | { command: string[] };

/** `args` are those after the program, and after the app's folder if that is not packaged. */
export function launchOf(args: string[]): Launch {
  const [operand, ...more] = args.filter((argument) => !argument.startsWith('-'));
  const isFolder =
    operand !== undefined && more.length === 0 && (isAbsolute(operand) || operand.startsWith('file://'));
  if (isFolder) return { workspace: folderOfArgument(operand) };
  if (operand !== undefined || args.some((argument) => /^(-h|--help|-V|--version)$/.test(argument)))
    return { command: args };
  const named = args.find((argument) => argument.startsWith('--workspace='))?.slice('--workspace='.length);
  return named ? { workspace: resolve(named) } : {};
}

/** For whoever calls the program itself in place of the script on the PATH. A command must never pass in silence. */
export function runCommand(args: string[]): number {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  return spawnSync(process.execPath, [bundlePath('cli.js'), ...args], { stdio: 'inherit', env }).status ?? 2;
}
