import type { Command } from 'commander';
import { optionsOf, withBrokerOption } from './options';

/** The commands that work on a broker's MQTT clients, over its REST API. */
export function addClientCommands(program: Command): void {
  const clients = program
    .command('clients')
    .description('see and disconnect the MQTT clients of HiveMQ or the sandbox');
  const onBroker = (name: string, description: string): Command =>
    withBrokerOption(clients.command(name).description(description), 'http://localhost:8888');

  onBroker('list', 'list the client ids that have a session')
    .option('--state', 'also ask whether each is online, with one request a client')
    .action(async (_, command: Command) => (await import('./commands/clients')).list(optionsOf(command)));

  onBroker('show', "show a client's session, subscriptions and behavior states")
    .argument('<id>', 'its client id')
    .action(async (id: string, _, command: Command) =>
      (await import('./commands/clients')).show(id, optionsOf(command)),
    );

  const endings = {
    disconnect: "close a client's connection",
    invalidate: "remove a client's session, and disconnect it",
  };
  for (const how of ['disconnect', 'invalidate'] as const)
    onBroker(how, endings[how])
      .argument('<id>', 'its client id')
      .option('--no-will', 'do not publish its will')
      .option('-y, --yes', 'do not ask first')
      .action(async (id: string, _, command: Command) =>
        (await import('./commands/clients')).end(how, id, optionsOf(command)),
      );
}
