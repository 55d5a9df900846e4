import { InvalidArgumentError, Option, type Command } from 'commander';
import { optionsOf } from './options';

const load = () => import('./commands/connection');

function parseTlsVersion(text: string): string {
  const version = text.replace(/^TLS ?v?/i, '').replace(/^1$/, '1.0');
  if (!/^1\.[0-3]$/.test(version)) throw new InvalidArgumentError('Give 1.0, 1.1, 1.2 or 1.3.');
  return version;
}

/** What `add` saves, and what `test` tries out in place of what is saved. */
const withSettings = (command: Command): Command =>
  command
    .optionsGroup('Network:')
    .option(
      '--proxy <url|none>',
      'such as http://ada@proxy.example:3128 (default: HTTPS_PROXY or HTTP_PROXY)',
    )
    .optionsGroup('MQTT:')
    .addOption(
      new Option('--mqtt-version <version>', 'default: 5, or 3.1.1 if it lacks 5').choices(['5', '3.1.1']),
    )
    .option('--client-id <id>', 'default: sluice-{random}')
    .optionsGroup('TLS:')
    .option('--ca <file>', 'trust these authorities only: PEM, DER, or a PKCS#12 or JKS trust store')
    .option('--cert <file>', 'the client certificate, or a PKCS#12 or JKS key store')
    .option('--key <file>', 'the client key, unless --cert holds it')
    .option('--alias <alias>', 'which key, in a store with several')
    .option('--server-name <name>', 'the name to send as SNI and to find in the certificate')
    .option('--alpn <list>', 'the ALPN protocols to offer')
    .option('--tls-min <version>', 'default: 1.2', parseTlsVersion)
    .option('--tls-max <version>', 'default: 1.3', parseTlsVersion)
    .option('--ciphers <list>', 'cipher suites, by their Java or OpenSSL names')
    .option('--require-ocsp', 'refuse a broker that staples no OCSP answer')
    .option('--insecure', "do not verify the broker's certificate");

export function addConnectionCommands(program: Command): void {
  const connection = program.command('connection').description('save the brokers that you work with');

  withSettings(
    connection
      .command('add')
      .description('save a connection; secrets come from the environment or the keychain, never from a flag')
      .argument('<name>', 'what --broker will call it')
      .argument('<url...>', 'the address of its REST API, the MQTT addresses of its nodes, or both')
      .option('--replace', 'replace the connection of this name')
      .option('--env <name>', 'the environment to use with it, unless another is asked for')
      .optionsGroup('Login:')
      .option('--username <name>', 'log in as this user, with a password')
      .option('--token', 'log in with a Bearer token, which MQTT gets as the password')
      .option('--mqtt-username <name>', 'log in to MQTT as another user than to the REST API')
      .addOption(new Option('--mqtt-anonymous', 'log in to the REST API only').conflicts('mqttUsername'))
      .option('--keep-secrets', "put its secrets in the system's keychain, from their variables or as typed")
      .optionsGroup('MAPS over MQTT:')
      .option('--maps', 'publish schemas to its schema topics; each option below implies it')
      .option('--maps-prefix <prefix>', 'what comes before a topic (default: $schema)')
      .addOption(
        new Option('--maps-shape <shape>', 'A up to 4.1, B from 4.2 (default: B)').choices(['A', 'B']),
      )
      .option('--maps-delete-by-empty-payload', 'delete a schema by publishing nothing to its topic'),
  ).action(async (name: string, urls: string[], _, command: Command) =>
    (await load()).add(name, urls, optionsOf(command)),
  );

  connection
    .command('edit')
    .description("change a connection's default environment")
    .argument('<name>')
    .option('--env <name>', 'the environment to use with it, unless another is asked for')
    .option('--no-env', 'have no default')
    .action(async (name: string, _, command: Command) => (await load()).edit(name, optionsOf(command)));

  connection
    .command('list')
    .description('list the saved connections')
    .action(async (_, command: Command) => (await load()).list(optionsOf(command)));

  connection
    .command('remove')
    .description('forget a connection and its secrets')
    .argument('<name>')
    .action(async (name: string, _, command: Command) => (await load()).remove(name, optionsOf(command)));

  withSettings(
    connection
      .command('test')
      .description('go step by step through name, TCP, TLS, login and Data Hub, and say what to fix')
      .argument('<name|url>'),
  ).action(async (broker: string, _, command: Command) =>
    (await import('./commands/connection-test')).test(broker, optionsOf(command)),
  );
}
