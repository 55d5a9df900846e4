import type { Command } from 'commander';
import { addBrokerCommands } from './broker-commands';
import { addClientCommands } from './client-commands';
import { addConnectionCommands } from './connection-commands';
import { addDiscoveryCommands } from './discovery-commands';
import { addEngineCommands } from './engine-commands';
import { optionsOf, parsePort } from './options';
import { addSchemaCommands } from './schema-commands';
import { addSparkplugCommands } from './sparkplug-commands';
import { addTracingCommands } from './tracing-commands';
import { addTrafficCommands } from './traffic-commands';

/**
 * Every command, with its arguments and options. What a command does is in commands/, and is loaded only
 * when it runs, so that no command pays for another's libraries.
 */
export function addCommands(program: Command): void {
  program
    .command('open')
    .description('open the app; "sluice DIR" is short for it')
    .argument('[dir]', 'the workspace to open')
    .option('--browser', 'serve the app to a browser instead of opening a window')
    .option(
      '--port <n>',
      'the port for the browser; 0 picks a free one (default: the last one, if it is free)',
      parsePort,
    )
    .option('--no-open', 'only print the address; do not start a browser')
    .action(async (dir: string | undefined, _, command: Command) =>
      (await import('./commands/open')).open(dir, optionsOf(command)),
    );

  program
    .command('init')
    .description('make a workspace')
    .argument('<dir>', 'its folder')
    .option('--example', 'fill it with a working example')
    .action(async (dir: string, _, command: Command) =>
      (await import('./commands/init')).init(dir, optionsOf(command)),
    );

  addDiscoveryCommands(program);

  addEngineCommands(program);

  addSchemaCommands(program);

  addSparkplugCommands(program);

  addTracingCommands(program);

  addBrokerCommands(program);

  addClientCommands(program);

  addTrafficCommands(program);

  addConnectionCommands(program);
}
