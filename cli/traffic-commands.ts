import { Option, type Command } from 'commander';
import {
  collect,
  envOption,
  optionsOf,
  parseCount,
  parsePort,
  parseSeconds,
  withBrokerOption,
} from './options';

const overMqtt = (parent: Command, name: string, description: string): Command =>
  withBrokerOption(parent.command(name).description(description), 'mqtt://localhost:1883');

const qosOption = (description: string, usual: string): Option =>
  new Option('--qos <level>', description).choices(['0', '1', '2']).default(usual);

const withMessageOptions = (command: Command): Command =>
  command
    .addOption(new Option('--payload <text>', 'the payload').conflicts('payloadFile'))
    .option('--payload-file <file>', 'the payload, byte for byte')
    .option('--encode', "encode a JSON --payload with the topic's binary schema in the workspace")
    .addOption(envOption())
    .addOption(qosOption('its QoS; with 0, the broker does not answer', '1'))
    .option('--client-id <id>', 'connect under this id, which ends the connection of a client that has it')
    .option('--property <name=value>', 'a user property; repeat for more', collect)
    .option('--content-type <type>', 'such as application/json')
    .option('--response-topic <topic>', 'where an answer should go')
    .option('--correlation-data <text>', 'what ties an answer to this message')
    .option('--expiry <seconds>', 'how long the broker keeps it', parseCount)
    .option('--utf8', 'declare the payload to be UTF-8')
    .option('--trace', 'start a trace: add a new traceparent, and print its id');

function addRetainedCommands(program: Command): void {
  const retained = program.command('retained').description("read and change a broker's retained messages");

  overMqtt(retained, 'list', 'list them')
    .argument('[filter]', 'a topic filter', '#')
    .action(async (filter: string, _, command: Command) =>
      (await import('./commands/retained')).list(filter, optionsOf(command)),
    );

  overMqtt(retained, 'get', 'print the payload of one, or with --json all of it')
    .argument('<topic>')
    .action(async (topic: string, _, command: Command) =>
      (await import('./commands/retained')).get(topic, optionsOf(command)),
    );

  withMessageOptions(overMqtt(retained, 'set', 'publish a message to be retained'))
    .argument('<topic>')
    .action(async (topic: string, _, command: Command) =>
      (await import('./commands/send')).setRetained(topic, optionsOf(command)),
    );

  overMqtt(retained, 'remove', 'remove one')
    .argument('<topic>')
    .action(async (topic: string, _, command: Command) =>
      (await import('./commands/retained')).remove(topic, optionsOf(command)),
    );

  overMqtt(retained, 'clear', 'remove all under a filter, after showing what will go')
    .argument('[filter]', 'a topic filter', '#')
    .option('-y, --yes', 'do not ask first')
    .action(async (filter: string, _, command: Command) =>
      (await import('./commands/retained')).clear(filter, optionsOf(command)),
    );
}

/** The commands that send and receive MQTT messages. */
export function addTrafficCommands(program: Command): void {
  overMqtt(program, 'capture', 'record traffic as JSON Lines, for "run --input" and "plan --capture"')
    .option('--topic <filter>', 'what to subscribe to; repeat for more (default: #)', collect)
    .option('--out <file>', 'write to this new file, not to standard output')
    .option('--append', 'add to the --out file if it exists')
    .addOption(
      new Option('--save', "write to the workspace's captures, where the app offers it").conflicts('out'),
    )
    .option('--count <n>', 'stop after this many messages', parseCount)
    .option('--duration <seconds>', 'stop after this long', parseSeconds)
    .addOption(qosOption("the highest QoS to receive; below 2, a message may not show its publisher's", '2'))
    .option('--no-retained', 'leave out the retained messages that the broker sends first')
    .action(async (_, command: Command) => (await import('./commands/capture')).capture(optionsOf(command)));

  withMessageOptions(
    overMqtt(program, 'send', 'publish one MQTT message')
      .requiredOption('--topic <topic>', 'its topic')
      .option('--retain', 'have the broker retain it'),
  ).action(async (_, command: Command) => (await import('./commands/send')).sendMessage(optionsOf(command)));

  addRetainedCommands(program);

  program
    .command('devices')
    .description("run the workspace's simulated devices against a sandbox on this machine")
    .addOption(envOption())
    .option('--mqtt-port <n>', "the sandbox's MQTT port", parsePort, 1883)
    .option('--duration <seconds>', 'stop after this long', parseSeconds)
    .action(async (_, command: Command) => (await import('./commands/devices')).devices(optionsOf(command)));
}
