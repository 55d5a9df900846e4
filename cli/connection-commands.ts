import { Option, type Command } from 'commander';
import { optionsOf } from './options';

const load = () => import('./commands/connection');

export function addConnectionCommands(program: Command): void {
  const connection = program.command('connection').description('save the brokers that you work with');

  connection
    .command('add')
    .description('save a connection; its password or token comes from SLUICE_SECRET_<NAME>')
    .argument('<name>', 'what --broker will call it')
    .argument('<url...>', 'the address of its REST API, its MQTT addresses, or both')
    .option('--username <name>', 'log in as this user, with a password')
    .addOption(new Option('--token', 'log in with a Bearer token').conflicts('username'))
    .option('--maps-prefix <prefix>', 'for MAPS over MQTT: what comes before a topic (default: $schema)')
    .addOption(
      new Option('--maps-shape <shape>', 'for MAPS over MQTT: A up to 4.1, B from 4.2 (default: B)').choices([
        'A',
        'B',
      ]),
    )
    .option(
      '--maps-delete-by-empty-payload',
      'for MAPS over MQTT: delete a schema by publishing nothing to its topic',
    )
    .action(async (name: string, urls: string[], _, command: Command) =>
      (await load()).add(name, urls, optionsOf(command)),
    );

  connection
    .command('list')
    .description('list the saved connections')
    .action(async (_, command: Command) => (await load()).list(optionsOf(command)));

  connection
    .command('remove')
    .description('forget a connection')
    .argument('<name>')
    .action(async (name: string, _, command: Command) => (await load()).remove(name, optionsOf(command)));

  connection
    .command('test')
    .description('connect, log in and say which product answers')
    .argument('<name|url>')
    .action(async (broker: string, _, command: Command) =>
      (await load()).test({ ...optionsOf(command), broker }),
    );
}
