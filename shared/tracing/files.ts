import { parseXml, type ParsedXml } from '../xml/parse';

/** The kinds of file that HiveMQ's tracing is configured in. Each is told by its root element. */

export const tracingFiles = {
  extension: {
    root: 'hivemq-distributed-tracing-extension',
    name: 'config',
    title: 'Tracing extension',
    installedAt: 'extensions/hivemq-distributed-tracing-extension/conf/config.xml',
  },
  broker: {
    root: 'tracing',
    name: 'tracing',
    title: 'Sampling and propagation',
    installedAt: 'conf/tracing.xml',
  },
  kafka: {
    root: 'kafka-configuration',
    name: 'kafka',
    title: 'Kafka extension',
    installedAt: 'extensions/hivemq-kafka-extension/conf/config.xml',
  },
  kinesis: {
    root: 'hivemq-amazon-kinesis-extension',
    name: 'kinesis',
    title: 'Kinesis extension',
    installedAt: 'extensions/hivemq-amazon-kinesis-extension/conf/config.xml',
  },
} as const;

export type TracingRole = keyof typeof tracingFiles;

export type TracingFile = ParsedXml & {
  text: string;
  /** Undefined if it does not parse, or is some other XML. */
  role?: TracingRole;
};

export const tracingRoles = Object.keys(tracingFiles) as TracingRole[];

/** Its name under `tracing/`. */
export const fileNameOf = (role: TracingRole): string => `${tracingFiles[role].name}.xml`;

export const keyOf = (role: TracingRole): string => `tracing/${fileNameOf(role)}`;

export function readTracingFile(text: string): TracingFile {
  const parsed = parseXml(text);
  return {
    ...parsed,
    text,
    role: tracingRoles.find((role) => tracingFiles[role].root === parsed.root?.name),
  };
}
