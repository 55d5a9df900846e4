import { InvalidArgumentError, Option, type Command } from 'commander';
import { optionsOf } from './options';

function collectValue(text: string, values: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...values, [text.slice(0, at)]: text.slice(at + 1) };
}

/** The commands that bring files in, send them out and work on schemas. */
export function addSchemaCommands(program: Command): void {
  program
    .command('import')
    .description('bring in policies, schemas, scripts, REST bodies, presets, modules or whole folders')
    .argument('<path...>', 'files or folders; the kind of each is detected')
    .option('--id <id>', "the draft's id (default: the one in the file, or else the file's name)")
    .option('--message-type <name>', 'for Protobuf: the message that a payload is')
    .option('--allow-unknown', 'for Protobuf: accept fields that the schema does not declare')
    .option('--set <name=value>', "the value of a module's variable; repeat it for each", collectValue)
    .addOption(
      new Option(
        '--on-clash <choice>',
        'if an id is taken (default: a schema or script becomes its next version, and a policy stops the import)',
      ).choices(['replace', 'rename', 'skip', 'stop']),
    )
    .option('--dry-run', 'only say what would happen')
    .action(async (paths: string[], _, command: Command) =>
      (await import('./commands/import')).importFiles(paths, optionsOf(command)),
    );
}
