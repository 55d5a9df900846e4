import { Option, type Command } from 'commander';
import { optionsOf } from './options';

const collect = (id: string, ids: string[] = []): string[] => [...ids, id];

export function addTracingCommands(program: Command): void {
  const tracing = program.command('tracing').description("work on HiveMQ's tracing configuration");
  tracing
    .command('decide')
    .description('say whether tracing/tracing.xml would trace a message, and by which rule')
    .option('--topic <topic>', 'the topic of the message. With --input: that of payloads alone, or a filter')
    .option('--client-id <id>', 'who publishes or receives it (default: client-1)')
    .option('--traceparent <value>', 'the trace context that the publish brings')
    .addOption(
      new Option('--input <file>', 'instead, the share of a capture that would be sampled').conflicts([
        'clientId',
        'traceparent',
      ]),
    )
    .action(async (_, command: Command) => (await import('./commands/tracing')).decide(optionsOf(command)));
  tracing
    .command('mappings')
    .description("list or switch tracing in a Kafka or Kinesis extension's config.xml, where it lies")
    .argument('<file>', 'its config.xml')
    .option('--on <id>', 'trace this mapping; repeat for more', collect)
    .option('--off <id>', 'stop tracing it', collect)
    .option('--mend <id>', 'remove its setting that is on the wrong direction', collect)
    .action(async (file: string, _, command: Command) =>
      (await import('./commands/tracing')).mappings(file, optionsOf(command)),
    );
}
