import { InvalidArgumentError, Option, type Command } from 'commander';
import { kinds } from '../shared/broker/broker-state';
import { listOf } from '../shared/text/wording';
import { envOption, optionsOf, parsePort, withBrokerOption } from './options';

function collectItem(text: string, items: string[] = []): string[] {
  if (!kinds.some((kind) => text.startsWith(`${kind}/`)))
    throw new InvalidArgumentError(`Write it as KIND/ID, where KIND is ${listOf(kinds, 'or')}.`);
  return [...items, text];
}

const captureOption = (): Option =>
  new Option('--capture <file>', 'also show what the changes would do to the messages of this capture');

const captureTopicOption = (): Option =>
  new Option('--topic <topic>', 'with --capture: the topic of payloads alone, or a filter');

/** The commands that work on a broker's schemas, scripts and policies, and the sandbox. */
export function addBrokerCommands(program: Command): void {
  const onBroker = (name: string, description: string): Command =>
    withBrokerOption(program.command(name).description(description), 'http://localhost:8888');

  onBroker('plan', 'show what publishing would change')
    .addOption(envOption())
    .addOption(
      new Option('--format <name>', 'markdown gives a comment for a pull request').choices([
        'text',
        'markdown',
      ]),
    )
    .option('--exit-code', 'exit with 1 if the broker differs from the drafts')
    .option('--offline', 'compare with what the broker held when it was last reached')
    .addOption(captureOption())
    .addOption(captureTopicOption())
    .option('--no-diff', 'list the steps without their diffs')
    .action(async (_, command: Command) => (await import('./commands/plan')).plan(optionsOf(command)));

  onBroker('publish', 'make the broker hold the drafts, whole or not at all')
    .addOption(envOption())
    .option('-y, --yes', 'do not ask first')
    .option(
      '--only <kind/id>',
      'publish this and what it needs, such as data-policy/gps; repeat it for each',
      collectItem,
    )
    .option('--delete', 'also delete from the broker what was deleted from the workspace')
    .option('--overwrite', 'replace what someone else changed on the broker')
    .addOption(captureOption())
    .addOption(captureTopicOption())
    .option('--no-diff', 'list the steps without their diffs')
    .addOption(
      new Option('--recover <how>', 'deal with a publish that was cut short').choices([
        'finish',
        'undo',
        'dismiss',
      ]),
    )
    .action(async (_, command: Command) => (await import('./commands/publish')).publish(optionsOf(command)));

  onBroker('pull', "bring the broker's content into the workspace; unpublished edits are kept")
    .addOption(envOption())
    .option('--only <kind/id>', 'pull this and what it uses; repeat it for each', collectItem)
    .addOption(
      new Option('--context <topic>', 'for MAPS: pull the schemas of this context or topic').conflicts(
        'only',
      ),
    )
    .addOption(
      new Option('--rolled-back', 'make the drafts follow the last rollback; copies stay too').conflicts([
        'only',
        'context',
      ]),
    )
    .option('--overwrite', 'replace unpublished edits too; a copy stays under .sluice/recovery')
    .addOption(new Option('--dry-run', 'show the diff of each file, and write none').conflicts('rolledBack'))
    .action(async (_, command: Command) =>
      (await import('./commands/pull')).pullFromBroker(optionsOf(command)),
    );

  onBroker('rollback', 'take back the last publish from this workspace')
    .addOption(envOption())
    .option('--restore-drafts', 'take it back in the drafts too; copies stay under .sluice/recovery')
    .option('-y, --yes', 'do not ask first')
    .option('--no-diff', 'list the steps without their diffs')
    .action(async (_, command: Command) => (await import('./commands/publish')).rollBack(optionsOf(command)));

  onBroker('history', "list this workspace's publishes to a broker").action(async (_, command: Command) =>
    (await import('./commands/history')).history(optionsOf(command)),
  );

  onBroker('start-trial', "start HiveMQ Enterprise's five-hour trial of all of Data Hub").action(
    async (_, command: Command) => (await import('./commands/start-trial')).startTrial(optionsOf(command)),
  );

  program
    .command('sandbox')
    .description('run an empty MQTT broker with the Data Hub REST API, on this machine only')
    .option('--mqtt-port <n>', 'the MQTT port; 0 picks a free one', parsePort, 1883)
    .option('--rest-port <n>', 'the port of the REST API; 0 picks a free one', parsePort, 8888)
    .addOption(
      new Option('--flavor <name>', 'whose REST API to imitate')
        .choices(['enterprise', 'edge'])
        .default('enterprise'),
    )
    .option('--rest-login <user:password>', 'have the REST API ask for this login')
    .option('--tls-port <n>', 'also listen for MQTT over TLS', parsePort)
    .option('--ws-port <n>', 'also listen for MQTT over WebSocket', parsePort)
    .option('--wss-port <n>', 'also listen for MQTT over secure WebSocket', parsePort)
    .option('--cert <file>', 'the TLS certificate, in PEM (default: one that Sluice makes)')
    .option('--key <file>', 'its private key, if that is in another file')
    .option('--client-ca <file>', 'have TLS clients show a certificate from this authority')
    .option('--users <file>', 'have MQTT clients log in as the users in this JSON file')
    .option('--max-queued <n>', 'messages that may wait for one client (default: 100000)', Number)
    .option('--receive-maximum <n>', 'unanswered messages that a client may send (default: 65535)', Number)
    .option('--max-packet-bytes <n>', 'the largest packet that a client may send (default: 16 MB)', Number)
    .option('--max-keep-alive <seconds>', 'the longest keep-alive for MQTT 5 clients', Number)
    .option(
      '--deny-subscribe <filter>',
      'refuse anonymous clients any subscription within this filter; may be repeated',
      (filter, earlier: string[] = []) => [...earlier, filter],
    )
    .option('--tracing <dir>', "trace by this folder's config.xml and tracing.xml, and follow their changes")
    .option('--events', "also print clients' connects, subscriptions and disconnects")
    .action(async (_, command: Command) => (await import('./commands/sandbox')).sandbox(optionsOf(command)));
}
