import { Option, type Command } from 'commander';
import { optionsOf, parseSeconds, withBrokerOption } from './options';

export function addSparkplugCommands(program: Command): void {
  const sparkplug = program
    .command('sparkplug')
    .description('check Sparkplug B sessions, and draft their policies');

  withBrokerOption(
    sparkplug.command('check').description('report breaches of the session rules; exit 1 if there is any'),
    'mqtt://localhost:1883',
    false,
  )
    .addOption(
      new Option('--input <file>', 'check a capture, not a broker; - is standard input').conflicts(
        'duration',
      ),
    )
    .option('--duration <seconds>', 'how long to listen; Ctrl+C ends it sooner (default: 60)', parseSeconds)
    .action(async (_, command: Command) =>
      (await import('./commands/sparkplug-check')).checkSparkplug(optionsOf(command)),
    );

  sparkplug
    .command('draft')
    .description('add the schema, the policies that drop invalid payloads, and their tests')
    .action(async (_, command: Command) =>
      (await import('./commands/sparkplug-draft')).draftSparkplug(optionsOf(command)),
    );
}
