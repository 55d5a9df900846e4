import { Option, type Command } from 'commander';
import { collect, envOption, optionsOf, parseSeconds } from './options';

const oneMessage = ['payload', 'payloadFile', 'clientId', 'qos', 'retain', 'property', 'encode'];

/** The commands that work on the drafts alone. Only `test` can be given a broker. */
export function addEngineCommands(program: Command): void {
  program
    .command('check')
    .description('find what a broker would refuse, and traps that it would accept')
    .addOption(envOption('check with the values of this environment (default: of each in turn)'))
    .option('--strict', 'exit with 1 on warnings too')
    .action(async (_, command: Command) => (await import('./commands/check')).check(optionsOf(command)));

  program
    .command('run')
    .description('try the drafts on one message, or replay a capture')
    .addOption(envOption())
    .option('--topic <topic>', 'the topic of the message. With --input: that of payloads alone, or a filter')
    .addOption(new Option('--payload <text>', 'its payload').conflicts('payloadFile'))
    .option('--payload-file <file>', 'its payload, byte for byte')
    .option('--client-id <id>', 'who publishes it (default: client-1)')
    .addOption(new Option('--qos <level>', 'its QoS').choices(['0', '1', '2']))
    .option('--retain', 'set its retain flag')
    .option('--property <name=value>', 'a user property; repeat for more', collect)
    .option('--encode', "encode a JSON --payload with the topic's Protobuf schema")
    .addOption(
      new Option(
        '--input <file>',
        'replay a capture, of Sluice or another tool; - is standard input',
      ).conflicts(oneMessage),
    )
    .option('--summary', 'print the totals of the replay, not each result')
    .option('--offenders-csv <file>', 'also write the topics and clients with invalid messages as CSV')
    .action(async (_, command: Command) => {
      (await import('../electron/workers/thread')).startEarly('worker.js');
      await (await import('./commands/run')).run(optionsOf(command));
    });

  program
    .command('test')
    .description('run the saved tests')
    .addOption(envOption())
    .argument('[ids...]', 'only these tests')
    .option('--junit <file>', 'also write a JUnit XML report')
    .option(
      '--broker <name|url>',
      'also send them through this broker, and report where it differs from the simulation',
    )
    .option('-y, --yes', 'with --broker: do not ask first')
    .option(
      '--wait <seconds>',
      'with --broker: how long to listen for what should not come',
      parseSeconds,
      0.5,
    )
    .action(async (ids: string[], _, command: Command) =>
      (await import('./commands/test')).test(ids, optionsOf(command)),
    );
}
