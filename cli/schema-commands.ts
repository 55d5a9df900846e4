import { InvalidArgumentError, Option, type Command } from 'commander';
import { exportFormats } from '../shared/exchange/export-formats';
import { collect, envOption, optionsOf } from './options';

function collectValue(text: string, values: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...values, [text.slice(0, at)]: text.slice(at + 1) };
}

function parseVersion(text: string): string {
  if (!/^\d+\.\d+\.\d+([-+][\w.+-]+)?$/.test(text)) throw new InvalidArgumentError('Write it like 1.2.0.');
  return text;
}

const includeOption = (): Option =>
  new Option(
    '-I, --include <dir>',
    'for Protobuf and Avro: a folder to look in for imports and named types; repeat it for each',
  ).argParser((folder, earlier?: string[]) => [...(earlier ?? []), folder]);

/** The commands that bring files in, send them out and work on schemas. */
export function addSchemaCommands(program: Command): void {
  program
    .command('import')
    .description(
      'bring in policies, schemas, scripts, AsyncAPI, REST bodies, presets, modules, tracing files or whole folders',
    )
    .argument('<path...>', 'files or folders; the kind of each is detected')
    .option('--id <id>', "the draft's id (default: the one in the file, or else the file's name)")
    .option('--message-type <name>', 'for Protobuf: the message that a payload is')
    .option('--allow-unknown', 'for Protobuf: accept fields that the schema does not declare')
    .addOption(includeOption())
    .option('--set <name=value>', "the value of a module's variable; repeat it for each", collectValue)
    .addOption(
      new Option(
        '--on-clash <choice>',
        'if an id is taken (default: a schema or script becomes its next version, and a policy stops the import)',
      ).choices(['replace', 'rename', 'skip', 'stop']),
    )
    .option('--drop', 'for AsyncAPI: the policies drop invalid messages, and do not just log them')
    .option('--no-pathname', "for AsyncAPI: leave the server's pathname out of the topic filters")
    .option(
      '--multi-level <parameter>',
      'for AsyncAPI: as a last level, it becomes #; repeat it for each',
      collect,
    )
    .option('--dry-run', 'only say what would happen')
    .action(async (paths: string[], _, command: Command) =>
      (await import('./commands/import')).importFiles(paths, optionsOf(command)),
    );

  program
    .command('export')
    .description('write the workspace as AsyncAPI, or as files for a broker that cannot be reached')
    .addOption(envOption())
    .addOption(new Option('--format <format>', 'what to write').choices(exportFormats).makeOptionMandatory())
    .requiredOption('--out <path>', 'a folder for rest, maps and tracing, a file for the others')
    .addOption(
      new Option('--shape <shape>', 'for maps: A up to MAPS 4.1, B from 4.2')
        .choices(['A', 'B'])
        .default('B'),
    )
    .option('--module-version <version>', 'for module and asyncapi: its version', parseVersion, '1.0.0')
    .option(
      '--no-sources',
      'leave out the hidden copy of all drafts, from which an import restores .proto text and tests',
    )
    .action(async (_, command: Command) =>
      (await import('./commands/export')).exportWorkspace(optionsOf(command)),
    );

  const schema = program.command('schema').description('compare schemas, or make one from samples');
  schema
    .command('diff')
    .description('say whether a change breaks anything; exits with 1 if NEW refuses what OLD accepted')
    .argument('<old>', 'a file, or a schema of the workspace as id@version')
    .argument('<new>', 'the same; a bare id is its latest version')
    .option('--message-type <name>', 'for Protobuf files: the message that a payload is')
    .option('--allow-unknown', 'for Protobuf files: accept fields that the schema does not declare')
    .addOption(includeOption())
    .action(async (old: string, next: string, _, command: Command) =>
      (await import('./commands/schema-diff')).diffSchemas(old, next, optionsOf(command)),
    );
  schema
    .command('infer')
    .description('print a JSON Schema that accepts every sample')
    .argument(
      '<file...>',
      'JSON files, JSON Lines with a sample a line, or captures; - reads lines from standard input',
    )
    .option('--topic <filter>', 'in a capture, take only the messages on these topics')
    .option('--each', 'take each item of an array as a sample, not the array')
    .action(async (paths: string[], _, command: Command) =>
      (await import('./commands/schema-infer')).inferSchema(paths, optionsOf(command)),
    );
}
