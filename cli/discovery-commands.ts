import { Option, type Command } from 'commander';
import { collect, envOption, optionsOf, parseSeconds, withBrokerOption } from './options';

export function addDiscoveryCommands(program: Command): void {
  withBrokerOption(
    program
      .command('discover')
      .description('find the kinds of message in traffic, their schemas, and the faulty devices'),
    'mqtt://localhost:1883',
    false,
  )
    .addOption(
      new Option('--input <file>', 'study a capture, not a broker; - is standard input').conflicts(
        'duration',
      ),
    )
    .option('--topic <filter>', 'only these topics (default: #); for a broker, repeat it for more', collect)
    .option('--duration <seconds>', 'how long to listen; Ctrl+C ends it sooner (default: 60)', parseSeconds)
    .option('--write', 'add a schema, a policy that logs, and tests for each group')
    .option('--offenders-csv <file>', 'also write the offenders as CSV')
    .addOption(envOption())
    .action(async (_, command: Command) =>
      (await import('./commands/discover')).discover(optionsOf(command)),
    );
}
