#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { codeOf } from '../electron/files/failure';
import { appVersion, isPackaged } from '../electron/install/paths';
import { Failure, messageOf } from '../shared/failure';
import { addCommands } from './commands';
import { hasDisplay } from './display';
import { commonOptions, type CommonOptions } from './options';
import { printAside, printJson, showProgress } from './output';
import { applyUserLimits } from './user-limits';
import { readWindowArguments } from './window-arguments';

// The installers' script sets it. It would turn any Electron app that Sluice starts into a plain Node.
delete process.env.ELECTRON_RUN_AS_NODE;

const program = new Command('sluice')
  .description('Draft MQTT data policies and schemas offline, try them on real messages, and publish them.')
  .version(appVersion())
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: (text) => text.trimEnd().split('\n').forEach(printAside) })
  .showHelpAfterError('Add --help to see how to use it.')
  .hook('preAction', applyUserLimits)
  .exitOverride();
for (const option of commonOptions()) program.addOption(option);
addCommands(program);
const { args, switches } = readWindowArguments(process.argv.slice(2), {
  commands: ['help', ...program.commands.map((command) => command.name())],
  opensByDefault: isPackaged && hasDisplay(),
});
program.setOptionValue('chromiumSwitches', switches);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? (process.exitCode ?? 0) : 2));

try {
  await program.parseAsync(args, { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    showProgress('');
    printAside(`error: ${messageOf(error)}`);
    if (program.opts<CommonOptions>().json) printJson({ error: messageOf(error) });
    if (process.env.SLUICE_DEBUG) console.error(error);
    process.exitCode = error instanceof Failure && error.kind === 'refused' ? 1 : 2;
  }
}
